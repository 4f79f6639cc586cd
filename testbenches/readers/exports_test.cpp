// Tables as pandas, R, Markdown and spreadsheets write them.

#include "testbenches/readers/reading.hpp"

namespace mitab::bench {

TEST(Exports, RowNumbersBesideNamesAreDropped) {
    expect_reading(
        "4 1 / 2 0 rows Ann|Bob columns Cut|Sew",
        {",name,Cut,Sew\n0,Ann,4,1\n1,Bob,2,0\n", ",Unnamed: 0,Cut,Sew\n0,Ann,4,1\n1,Bob,2,0",
         "\"\",\"who\",\"Cut\",\"Sew\"\n\"1\",\"Ann\",4,1\n\"2\",\"Bob\",2,0\n",
         "  name  Cut  Sew\n0  Ann    4    1\n1  Bob    2    0",
         "No.;Nurse;Cut;Sew\n1;Ann;4;1\n2;Bob;2;0"});
    expect_reading("4 6 supply 30 demand 25 5 rows Flint columns A|B",
                   {",Plant,A,B,Supply\n0,Flint,4,6,30.0\n1,Demand,25,5,\n"});
    for (const char* text : {",A,B,C\n1,4 km,1,2\n2,2 km,0,3", ",A,B,C\n1,,1,2\n2,,0,3",
                             ",A,B,C\n1,ten,1,2\n2,5,0,3"}) {
        EXPECT_THAT(reading(text), testing::StartsWith("f: line ")) << text;
    }
}

TEST(Exports, PrintedTablesKeepTheirHeaders) {
    expect_reading("4 1 inf / 2 0 5 / 3 2 2 rows 1|2|3 columns V1|V2|V3",
                   {"  V1 V2  V3\n1  4  1 Inf\n2  2  0   5\n3  3  2   2\n"});
    expect_reading("4 1 / 2 inf rows [1,]|[2,] columns [,1]|[,2]",
                   {"     [,1] [,2]\n[1,]    4    1\n[2,]    2  Inf\n"});
    expect_reading("4 1 / 2 0 rows Ann|Bob columns Cut|Sew",
                   {"        Cut  Sew\nworker\nAnn       4    1\nBob       2    0",
                    "job     Cut  Sew\nworker\nAnn       4    1\nBob       2    0"});
    expect_reading("4 1 / 2 0 rows 7|9 columns A|B", {"    A  B\nid\n7   4  1\n9   2  0"});
    expect_reading("1 7 / 5 4", {"A =\n\n     1     7\n     5     4\n", "Job costs\n1 7\n5 4"});
}

TEST(Exports, NumberedRowsOfAnyShapeAreNotCosts) {
    expect_reading("7 3 / 5 6 / 8 2 rows 1|2|3 columns Mon|Tue",
                   {"   Mon  Tue\n1    7    3\n2    5    6\n3    8    2",
                    "Worker  Mon  Tue\n     1    7    3\n     2    5    6\n     3    8    2"});
    expect_refusals(
        {{"Mon\tTue\n1\t7\t3\n2\t5\t6\n3\t8\t2", "line 2, cell 1: the column may be names"}});
    expect_reading("3 1 / 6 2 / 4 5", {"Cost matrix\n3 1\n6 2\n4 5"});
}

TEST(Exports, MarkdownMayHaveBoldCellsAndAShortRule) {
    expect_reading(
        "4 1 / inf inf rows Ann|Bob columns Cut|Sew",
        {"| | Cut | Sew |\n|-|-|-|\n| Ann | 4 | 1 |\n| Bob | - | - |",
         "| | **Cut** | **Sew** |\n|:-|-:|-:|\n| **Ann** | 4 | **1** |\n| Bob | - | - |"});
    expect_reading("inf inf / 4 1 columns A|B",
                   {"|A|B|\n| - | - |\n| - | - |\n|4|1|", "|A|B|\n|---|---|\n|-|-|\n|4|1|"});
    expect_reading("4 1 rows 1 columns 1|2", {"|from/to|1|2|\n|---|---|---|\n|1|4|1|"});
    expect_reading("4 1 rows Ann columns A|B",
                   {"Problem 1\n| | A | B |\n|---|---|---|\n| Ann | 4 | 1 |"});
    expect_reading("4 1 / inf inf", {"|4|1|\n|-|-|"});
}

TEST(Exports, ATableausCornerMayBeFilled) {
    expect_reading("4 6 supply 900 demand 600 585 rows P columns A|B",
                   {";A;B;supply\nP;4;6;900\ndemand;600;585;1.185"});
    expect_reading(
        "4 6 / 5 3 supply 30 20 demand 25 25 columns A|B",
        {"A,B,supply\n4,6,30\n5,3,20\ndemand,25,25,0", "A,B,supply\n4,6,30\n5,3,20\n25,25,NA"});
}

TEST(Exports, CostsAndQuantitiesShowTheirMarksApart) {
    expect_reading("5 2 supply 3000 demand 500 2500 rows P columns A|B",
                   {"\tA\tB\tSupply\nP\t5\t2\t3,000\nDemand\t500\t2,500",
                    ";A;B;Supply\nP;5;2;3.000\nDemand;500;2.500"});
    expect_reading(
        "5 supply 3000 demand 3000 rows P columns A",
        {"\tA\tSupply\nP\t5\t3,000\nDemand\t3,000", ";A;Supply\nP;5;3.000\nDemand;3.000"});
    expect_reading("5 supply 3125 demand 3125 rows P columns A",
                   {"\tA\tSupply\nP\t$5\t3,125\nDemand\t3,125"});
    expect_reading("1125 e-3 supply 300 demand 300 rows P columns A",
                   {"A Supply\nP 1.125 300\nDemand 300"});
    expect_reading("1200 2500",
                   {"1.200 €;2.500 €", "usd 1200,USD 2500", "1200 Kč;2500 Kč", "A$1200 A$2500"});
    expect_refusals({
        {"\tA\tSupply\nP\t1,250\t300\nDemand\t300", "line 2, cell 2: the ',' in '1,250' may be"},
        {"\tA\tSupply\nP\t5\t3.000\nDemand\t3.000", "line 2, cell 3: the '.' in '3.000' may be"},
        {"1,799 €;1,859 €", "line 1, cell 1: the ',' in '1,799 €' may be"},
    });
}

TEST(Exports, ListsMayBeRowByRowOrTyped) {
    expect_reading("1 2 / 3 inf",
                   {"[1, 2]\n[3, inf]\n", "[1, 2],\n[3, float(\"Infinity\")],", "[1 2]\n[3 inf]",
                    "[[np.int64(1), np.float64(2.0)], [3, np.float64(inf)]]",
                    "double[][] cost = new double[][] {{1, 2}, {3, INF}};"});
}

TEST(Exports, AHeaderOfNumbersOrARowOfWordsIsNotMisread) {
    expect_refusals({
        {"0,1,2\n4,1,3\n2,0,5\n3,2,2", "line 1: the line may be a header"},
        {"Site,2023,2024\nA,1,2\nB,3,4", "line 1: the line may be a header"},
        {",A,B\nAnn,grade 5,grade 2\nBob,1,3", "line 2, cell 2: 'grade 5' is not a number"},
        {",A,B\nAnn,5%,2%\nBob,1%,3%", "line 3, cell 3: '3%' is not a number"},
    });
    expect_reading("0 1 2 / 4 1 3 / 2 0 5 / 3 2 2", {"0.0,1,2\n4,1,3\n2,0,5\n3,2,2"});
    expect_reading("0 1 2 / 3 4 5 / 6 7 8 / 9 10 11", {"0,1,2\n3,4,5\n6,7,8\n9,10,11"});
}

}  // namespace mitab::bench
