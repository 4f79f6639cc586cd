#include "testbenches/readers/reading.hpp"

namespace mitab::bench {

TEST(Table, EverySeparatorGivesTheSameMatrix) {
    expect_reading(
        "1 2 3 / 4 5 6",
        {"1,2,3\n4,5,6", "1;2;3\r\n4;5;6\r\n", "1\t2\t3\r4\t5\t6", " 1  2 3\n4 5   6 \n",
         "1, 2, 3\n4, 5, 6", "1 ,\t2 ,\t3\n4 ,\t5 ,\t6", "1 2\t3\n4 5\t6", "1,2,3,\n4,5,6,,\n,,,\n",
         "\"1\",\"2\",\"3\"\n\"4\", \"5\" ,\"6\"", "sep=;\n1;2;3\n4;5;6", "\"SEP=:\"\n1:2:3\n4:5:6",
         "|1|2|3|\n|4|5|6|", "1\u00a02\u00a03\n4\u20035\u200b 6", ",,,\n,1,2,3\n,4,5,6"});
    expect_reading("100 200 / 300 400", {"100\u00a0200\n300\u00a0400", "100,200\n300,400"});
    expect_reading("7", {"7", "7\n\n"});
    expect_reading("7 / 8 / 9", {"7\n8\n9"});
    expect_reading("7 8 9", {"7 8 9", "7,8,9"});
}

TEST(Table, TitlesAndCommentsAreSkipped) {
    expect_reading("1 2 3 / 4 5 6",
                   {"# costs, 2024\n1,2,3\n\n  \n// none\n4,5,6 # last\n", "Costs\n1,2,3\n4,5,6",
                    "Costs, 2024\n1,2,3\n4,5,6", "Problem 1\n1 2 3\n4 5 6", "Costs,,\n1,2,3\n4,5,6",
                    "Costs for 2 men and 3 jobs\n1 2 3\n4 5 6", "```csv\n1,2,3\n4,5,6\n```",
                    "1,2,3\n#7,8,9\n4,5,6", "% from Octave\n1 2 3 # first\n4 5 6",
                    "\"# a, b\",,\n1,2,3\n4,5,6", "Job costs\n1 2 3\n4 5 6 #last"});
    expect_reading("1 2 3 / 2 4 6 / 3 6 9", {"Cost matrix\n1 2 3\n2 4 6\n3 6 9"});
}

TEST(Table, NamesAreFoundWithOrWithoutACorner) {
    expect_reading(
        "4 7 / 6 5 rows Ann|Bob columns Cut|Sew",
        {",Cut,Sew\nAnn,4,7\nBob,6,5", "Cut,Sew\nAnn,4,7\nBob,6,5", "Who,Cut,Sew\nAnn,4,7\nBob,6,5",
         "Cut Sew\nAnn 4 7\nBob 6 5", "Costs, 2024\n\n,Cut,Sew\nAnn,4,7\nBob,6,5",
         "2024\n,Cut,Sew\nAnn,4,7\nBob,6,5", "#,Cut,Sew\nAnn,4,7\nBob,6,5",
         "Costs, by job, in dollars\n,Cut,Sew\nAnn,4,7\nBob,6,5",
         "Week 3 of 52\nCut Sew\nAnn 4 7\nBob 6 5", "Week 3; shop 2\n;Cut;Sew\nAnn;4;7\nBob;6;5",
         "Exported,2024-01-05\nRows,2\n,Cut,Sew\nAnn,4,7\nBob,6,5",
         ",Jobs,\n,Cut,Sew\nAnn,4,7\nBob,6,5", "Title,,,\n,,Cut,Sew\n,Ann,4,7\n,Bob,6,5",
         "| | Cut | Sew |\n|---|--:|---|\n| Ann | 4 | 7 |\n| Bob | 6 | 5 |"});
    expect_reading("4 7 / 6 5 rows Ann|Bob", {"Ann,4,7\nBob,6,5", "Costs\nAnn,4,7\nBob,6,5"});
    expect_reading("4 7 / 6 5 columns Cut|Sew", {"Cut,Sew\n4,7\n6,5", "Cut Sew\n4 7\n6 5"});
    expect_reading("1 2 / 3 4 / 5 6 rows Ann|Bob|Cy", {"Ann,1,2\nBob,3,4\nCy,5,6"});
    expect_reading("1 2 3 / 4 5 6 rows Ann|Bob", {"Ann,1,2,3\nBob,4,5,6"});
    expect_reading("1 7 / 2 5 / 3 4 columns A|B", {"A,B\n1,7\n2,5\n3,4"});
    expect_reading("4 / 6 rows Ann|Bob columns Cut", {",Cut\nAnn,4\nBob,6"});
}

TEST(Table, NamesMayHoldSpacesSeparatorsAndQuotes) {
    expect_reading(
        "4 7 / 6 5 rows Man 1|Man 2 columns Job 1|Job 2",
        {",Job 1,Job 2\nMan 1,4,7\nMan 2,6,5", "\tJob 1\tJob 2\nMan 1\t4\t7\nMan 2\t6\t5",
         "       Job 1  Job 2\nMan 1      4      7\nMan 2      6      5",
         "\"Job 1\" \"Job 2\"\n\"Man 1\" 4 7\n\"Man 2\" 6 5",
         "Costs 2024\n , Job 1 , Job 2\nMan 1 , 4 , 7\nMan 2 , 6 , 5"});
    expect_reading("10 2 / 11 3 rows A|B", {"A 10  2\nB 11  3"});
    expect_reading("4 7 / 6 5 rows New York|Rome", {"New York  4  7\nRome      6  5"});
    expect_reading("4 7 / 6 5 rows Ng, \"Al\"|Plant # 2 columns a b|<i>;",
                   {",\"a\nb\",<i>;\n\"Ng, \"\"Al\"\"\",4,7\nPlant # 2,6,5"});
    expect_reading("4 7 / 6 5 rows #1|#2 columns A|B", {",A,B\n#1,4,7\n#2,6,5"});
}

TEST(Table, MarksAndNumbersMayBeNames) {
    expect_reading("inf 7 / 6 inf rows x|y columns x|y",
                   {",x,y\nx,x,7\ny,6,-", "x y\nx x 7\ny 6 x"});
    expect_reading("4 7 / 6 5 columns x|y", {"x,y\n4,7\n6,5"});
    expect_reading("4 7 / 6 5 rows NA|EU columns NA|EU", {",NA,EU\nNA,4,7\nEU,6,5"});
    expect_reading("inf inf / 6 5", {"x,x\n6,5", "- -\n6 5"});
    expect_reading("4 7 / 6 5 rows 1|2 columns 1|2",
                   {",1,2\n1,4,7\n2,6,5", "  1 2\n1 4 7\n2 6 5", "man/job,1,2\n1,4,7\n2,6,5"});
    expect_reading(
        "4 7 / 6 5 rows Ann|Bob columns 1|2",
        {",1,2\nAnn,4,7\nBob,6,5", "1 2\nAnn 4 7\nBob 6 5", "Worker,1,2\nAnn,4,7\nBob,6,5"});
    expect_reading("4 7 / 6 5 rows 1|2 columns A|B",
                   {",A,B\n1,4,7\n2,6,5", "A B\n1 4 7\n2 6 5", "id,A,B\n1,4,7\n2,6,5"});
    expect_reading("4 7 / 6 5 rows 31|12 columns 70|44", {"from/to,70,44\n31,4,7\n12,6,5"});
    expect_reading("0 1 2 / 1 0 1 / 2 1 0", {"0,1,2\n1,0,1\n2,1,0"});
}

TEST(Table, WhatCouldBeReadInTwoWaysIsRefused) {
    expect_refusals({
        {",2,3\n4,5,6\n7,8,9", "line 1: the line and column 1 may be demands and supplies"},
        {"Nurse,1,2,3\nAnn,4,5,6\nBob,7,2,1\nCy,3,3,8",
         "line 1: the line may be a header (--header 1)"},
        {"Worker,10,25\nAnn,4,5\nBob,7,2", "line 1: the line may be a header"},
        {"Nurse,Day,Night\n1,4,5\n2,7,2", "line 2, cell 1: the column may be names (--names 1)"},
        {"Day,Night\n11,4,5\n25,7,2", "line 2, cell 1: the column may be names"},

        {"Man 1 4 7\nMan 2 6 5", "line 2, cell 1: rows start with the same word"},
        {",A,B\nAnn,1,2\nBob,3,4\nTotal,4,6", "line 4, cell 1: 'Total' heads figures"},

    });
}

TEST(Table, AFaultyRowIsNeverTakenForATitleOrAHeader) {
    expect_refusals({
        {"1,2,3\n4,5\n7,8,9",
         "line 2, cell 3: the row is ragged: it has 2 cells, but line 1 has 3"},
        {"1,2\n4,5,6\n7,8,9", "line 1: the line and column 1 may be"},
        {"1,2,3,4\n4,5,6\n7,8,9", "line 1, cell 4: the row is ragged"},
        {"Ann,1\nBob,4,5,6\nCy,7,8,9", "line 1, cell 3: the row is ragged"},
        {",A,B\nAnn,1\nBob,4,5", "line 2, cell 3: the row is ragged"},
        {"1,,3\n4,5,6", "line 1, cell 2: the cell is empty"},
        {"1,2,\n4,5,6", "line 1, cell 3: the cell is empty"},
        {"1\t\t3\n4\t5\t6", "line 1, cell 2: the cell is empty"},
        {"NaN,NaN\n4,5", "line 1, cell 1: 'NaN' is not a number"},
        {"#N/A,2\n4,5\n6,7", "line 1, cell 1: '#N/A' is not a number"},
        {"1O,2\n4,5", "line 1, cell 1: '1O' is not a number"},
        {"1,2\n4O,5", "line 2, cell 1: '4O' is not a number"},
        {"1,two\n4,5", "line 1, cell 2: 'two' is not a number"},
        {"1 two 3\n4 5 6", "line 1, cell 2: 'two' is not a number"},
        {"1,a,b\n4,5,6", "line 1, cell 2: 'a' is not a number"},
        {"Ann,ten,2\nBob,4,5", "line 1, cell 2: 'ten' is not a number"},
        {",A,B\nAnn,ten,2\nBob,4,5", "line 2, cell 2: 'ten' is not a number"},
        {",A,B\nAnn,ten,six\nBob,4,5", "line 2, cell 2: 'ten' is not a number"},
        {",A,B\nAnn,,\nBob,4,5", "line 2, cell 1: 'Ann' starts no row of costs"},
        {",A,B\n,kg,kg\nBob,4,5", "line 2, cell 1: the cell is empty"},
        {",A,B\n,1,2\nBob,4,5", "line 2, cell 1: the cell is empty"},
        {",A,B,C\nAnn,1,2\nBob,4,5", "line 1: the header names 3 columns, but line 2 has 2"},
        {"Name,Cut,Sew\nAnn,1,2,3\nBob,4,5,6", "line 1: the header names 2 columns"},
        {"1,2\n3,4\nSource: the shop", "line 3, cell 1: 'Source: the shop' starts no row"},
        {"1,\"2\n3,4", "line 1, cell 2: '\"2' is not a number"},
        {"1,-inf\n3,4", "line 1, cell 2: '-inf' is not a number"},
        {"3,7,Man 1\n5,4,Man 2", "line 2, cell 3: 'Man 2' is not a number"},

        {",A,B\n", "line 1, cell 3: 'B' is not a number, and no line is a row of costs"},
        {"\n# nothing\n", "there is no problem in it"},
    });
}

TEST(Tableau, QuantitiesMayStandOnAnySide) {
    expect_reading(
        "1 2 / 3 inf supply 5 6 demand 7 4 rows P|Q columns A|B",
        {",A,B,supply\nP,1,2,5\nQ,3,x,6\ndemand,7,4,",
         ",A,B,CAPACITY\nP,1,2,5\nQ,3,X,6\nRequired,7,4",
         "A B Available\nP 1 2 5\nQ 3 - 6\nRequirement: 7 4",
         "Plant,A,B,Supply (tons)\nP,1,2,5\nQ,3,∞,6\nTotal demand,7,4,11",
         ",A,B,Supply at the mill\nP,1,2,5\nQ,3,INF,6\nDemand in town,7,4,11/11",
         ",supply,A,B\ndemand,,7,4\nP,5,1,2\nQ,6,3,x", "supply A B\nP 5 1 2\nQ 6 3 x\ndemand 7 4",
         ",A,B,supply\nP,1,2,5\nQ,3,x,6\n,7,4,", ",A,B,\nP,1,2,5\nQ,3,x,6\ndemand,7,4,",
         "Supply and demand, 2024\n,A,B,supply\nP,1,2,5\nQ,3,x,6\ndemand,7,4,-",
         ",P,Q,demand\nA,1,3,7\nB,2,x,4\nsupply,5,6,"});
    expect_reading("1 2 / 3 4 supply 5 6 demand 7 4 columns A|B",
                   {"A,B,supply\n1,2,5\n3,4,6\n7,4", "A,B,supply\n1,2,5\n3,4,6\ndemand,7,4"});
    expect_reading("1 2 / 3 4 supply 5 6 demand 7 4 rows 1|2 columns 1|2",
                   {",1,2,supply\n1,1,2,5\n2,3,4,6\ndemand,7,4"});
    expect_reading("1 2 supply 55 demand 30 25 e-1 rows P columns A|B",
                   {";A;B;supply\nP;1;2;5,5\ndemand;3;2,5;5,5"});
    expect_reading("1 2 / 3 4 rows Ann|Bob columns Cook|Supply clerk",
                   {",Cook,Supply clerk\nAnn,1,2\nBob,3,4"});
}

TEST(Tableau, FaultyQuantitiesAreRefused) {
    expect_refusals({
        {",A,supply\nP,1,-5\ndemand,7", "line 2, cell 3: the supply '-5' is negative"},
        {",A,supply\nP,1,5\ndemand,(7)", "line 3, cell 2: the demand '(7)' is negative"},
        {",A,supply\nP,1,inf\ndemand,7", "line 2, cell 3: 'inf' is not a number; write the supply"},
        {",A,B,supply\nP,1,2,5\ndemand,7,,", "line 3, cell 3: the cell is empty; write the demand"},
        {",supply,A,B\nP,5,1,2\ndemand,5,4,", "line 3, cell 4: the cell is empty"},
        {",A,B,supply\nP,1,2,5\ndemand,7", "line 3: the row has 1 quantities for 2 columns"},
        {",A,B,supply\nP,1,2,5\ndemand,3,2,6", "line 3, cell 4: '6' is neither the total"},
        {",A,B,supply\nP,1,2,5\nQ,3,4,6", "line 1, cell 4: 'supply' heads quantities, but"},
        {",A,B\nP,1,2\ndemand,3,4", "line 3, cell 1: 'demand' heads quantities, but"},
        {",A,supply\nP,1,5\ndemand,3\nrequired,4",
         "line 4, cell 1: 'required' heads quantities, but"},
        {"1,2,5\n3,4,6\n7,5", "line 3: the line and column 3 may be demands and supplies"},
    });
}

TEST(Table, AHugeOneIsRefusedWithItsSize) {
    std::string bare;
    std::string tableau = ",";
    std::string row;
    for (int j = 0; j < 300; ++j) {
        row += "7,";
        tableau += fmt::format("D{},", j);
    }
    tableau += "supply\n";
    for (int i = 0; i < 400; ++i) {
        bare += row + "\n";
        tableau += fmt::format("S{},{}9\n", i, row);
    }
    tableau += "demand," + row;
    for (const std::string& text : {bare, tableau}) {
        EXPECT_THAT(reading(text),
                    testing::ContainsRegex(
                        "is about 40. x 30., too large for the board, which holds 20 x 20"));
    }
}

}  // namespace mitab::bench
