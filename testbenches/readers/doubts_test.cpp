// Quantities and pairs in their several layouts, and files that have two readings.

#include <random>

#include "testbenches/readers/reading.hpp"

namespace mitab::bench {
namespace {

using testing::HasSubstr;

constexpr const char* freight = "7 3 11 / 5 14 9 supply 26 44 demand 18 31 21";

/// The warnings, or the refusal.
std::string doubts(const std::string& text, const ReadOptions& options = {}) {
    try {
        return fmt::format("{}",
                           fmt::join(parse_problem(text, "f", options).reading.warnings, "\n"));
    } catch (const InputError& error) {
        return error.what();
    }
}

}  // namespace

TEST(Quantities, AreFoundByTheirLabelsOrTheirBalance) {
    expect_reading(
        freight,
        {",18,31,21\n26,7,3,11\n44,5,14,9", "   18 31 21\n26  7  3 11\n44  5 14  9",
         "ai/bj 18 31 21\n26 7 3 11\n44 5 14 9", "7,3,11,26\n5,14,9,44\n18,31,21",
         "7 3 11 | 26\n5 14 9 | 44\n------\n18 31 21",
         "Oferta: 26 44\nDemanda: 18 31 21\n7,3,11\n5,14,9",
         "7 5\n3 14\n11 9\n\nsupply\n26\n44\ndemand\n18\n31\n21",
         R"({"supply": [26, 44], "demand": [18, 31, 21], "costs": [[7, 3, 11], [5, 14, 9]]})"});
    expect_reading(freight + std::string(" rows P|Q columns A|B|C"),
                   {",A,B,C,Запасы\nP,7,3,11,26\nQ,5,14,9,44\nСпрос,18,31,21,70",
                    ",A,B,C,Total\nP,7,3,11,26\nQ,5,14,9,44\nTotal,18,31,21,70",
                    ",A,B,C,\nP,7,3,11,26\nQ,5,14,9,44\n,18,31,21,0",
                    "supply = {'Q': 44, 'P': 26}\ndemand: 18 31 21\n,A,B,C\nP,7,3,11\nQ,5,14,9"});
}

TEST(Quantities, MayHaveLabelsOfAnyLanguageBesideNumbers) {
    expect_reading(freight + std::string(" rows 1|2 columns A|B|C"),
                   {"A B C Lager\n1 7 3 11 26\n2 5 14 9 44\nKunden 18 31 21 70"});
    expect_reading("5 9 / 9 2 supply 122 232 demand 300 54 columns A|B",
                   {"Lager;A;B\n;300;54\n122;5;9\n232;9;2", "Stock A B\n300 54\n122 5 9\n232 9 2"});
}

TEST(Quantities, ALabelOutweighsAChanceBalance) {
    expect_reading("2 9 / 8 4 supply 1 5 demand 6 7 rows P|Q columns A|B",
                   {"from/to Stock A B\nOrders 6 7\nP 1 2 9\nQ 5 8 4"});
}

TEST(Quantities, ABalanceOutweighsAChanceWordAtTheFarEdge) {
    expect_reading("2 9 / 8 4 supply 1 5 demand 2 4 rows P|Q columns Stock room|B",
                   {",Stock room,B,Lager\nP,2,9,1\nQ,8,4,5\nDemand,2,4"});
}

TEST(Captions, AreNeitherHeadersNorRows) {
    expect_reading("4 1 3 / 2 0 5 / 3 2 2", {"Table 2: Shipping costs\n4 1 3\n2 0 5\n3 2 2"});
    expect_reading("9 4 / 6 8 rows Ida|Jon columns Job 1|Job 2",
                   {"Problem 3\nIda,Job 1,9\nIda,Job 2,4\nJon,Job 1,6\nJon,Job 2,8"});
}

TEST(Pairs, MayBeLinedUpWithSpacesInTheirNames) {
    expect_reading("9 4 / 6 8 rows 0|1 columns Job 1|Job 2",
                   {"0  Job 1  9\n0  Job 2  4\n1  Job 1  6\n1  Job 2  8"});
}

TEST(Pairs, OneThatIsLeftOutIsForbidden) {
    expect_reading("4 5 / 7 inf rows 1|2 columns 1|2",
                   {"worker,job,cost\n1,1,4\n1,2,5\n2,1,7", "i,j,cost\n1,1,4\n1,2,5\n2,1,7"});
    expect_reading("9 4 / 6 inf rows Ida|Jon columns Job 1|Job 2",
                   {"worker,job,time\nIda,Job 1,9\nIda,Job 2,4\nJon,Job 1,6",
                    "Ida\tJob 1\t9\nJon\tJob 1\t6\nIda\tJob 2\t4"});
    expect_refusals(
        {{"from,to,cost\nA,P,3\nA,Q,1\nA,P,4", "line 4, cell 1: the pair is also in line 2"},
         {"from,to,cost,limit\nA,P,3,5\nA,Q,4,5\nB,P,1,5",
          "line 2, cell 4: this looks like a list of pairs"}});
}

TEST(Doubts, TheFlagThatAMessageNamesGivesItsReading) {
    struct Case {
        const char* text;
        const char* flags;
        const char* expected;
    };
    for (const auto& [text, named, expected] : std::initializer_list<Case>{
             {"0,18,31,21\n26,7,3,11\n44,5,14,9", "--layout 1958", freight},
             {"7,3,11,26\n5,14,9,44\n18,31,21,70", "--layout tableau", freight},
             {"S\\D,18,31,21\n26,7,3,11\n44,5,14,9", "--header none", freight},
             {",8,31\n30,7,3\n44,5,1", "--layout 1958", "7 3 / 5 1 supply 30 44 demand 8 31"},
             {",8,31\n30,7,3\n44,5,1", "--header 1 --names 1", "7 3 / 5 1 rows 30|44 columns 8|31"},
             {"3 5 2\n6 1 3 4\n3 9 9 6", "--layout 1958", "1 3 4 / 9 9 6 supply 6 3 demand 3 5 2"},
             {"P 2 6 6 8\nQ 5 1 7 3\nKunden 1 4 2", "--layout tableau",
              "2 6 6 / 5 1 7 supply 8 3 demand 1 4 2 rows P|Q"},
             {"Ida,3,6,7\nJon,0,2,2\nKim,1,8,9", "--layout matrix",
              "3 6 7 / 0 2 2 / 1 8 9 rows Ida|Jon|Kim"},
             {"1,2\n7,3\n5,9\nsupply: 4 6\ndemand: 2 8", "--header 1",
              "7 3 / 5 9 supply 4 6 demand 2 8 columns 1|2"},
             {"1;2;3\n5;6;7\n1;0;2\n5;5;0\n4;8;4", "--header 1",
              "5 6 7 / 1 0 2 / 5 5 0 / 4 8 4 columns 1|2|3"},
             {"1 1 9\n1 2 4\n2 1 6\n2 2 8", "--layout pairs", "9 4 / 6 8 rows 1|2 columns 1|2"},
             {"1 9 4\n2 6 8\n3 5 2\n4 7 7", "--names 1", "9 4 / 6 8 / 5 2 / 7 7 rows 1|2|3|4"},
             {"0,1,2\n4,1,3\n2,0,5\n3,2,2", "--header 1", "4 1 3 / 2 0 5 / 3 2 2 columns 0|1|2"},
             {"0,1,2\n4,1,3\n2,0,5\n3,2,2", "--header none", "0 1 2 / 4 1 3 / 2 0 5 / 3 2 2"},
             {"Ida | 10 470\nJon | 40 280", "--thousands none", "10 470 / 40 280 rows Ida|Jon"},
             {"1,234;5", "--thousands comma", "1234 5"}}) {
        EXPECT_THAT(doubts(text), HasSubstr(named)) << text;
        EXPECT_EQ(reading(text, flags(named)), expected) << text;
        EXPECT_EQ(doubts(text, flags(named)), "") << text;
    }
}

TEST(Doubts, DataIsNeverSkippedInSilence) {
    for (const char* text :
         {"Ida * * 7\nJon 6 8 3\nKim 5 2 10", "Ida,no,no,no\nJon,6,8,3\nKim,5,2,10",
          "Week 1: no no no\nWeek 2: 6 8 3\nWeek 3: 5 2 10", "Supply: 26 44\n7,3,11\n5,14,9",
          "from,to,cost\nIDA,P,9\nIda,Q,4\nJon,P,6\nJon,Q,8",
          "Lager: 26 44\nKosten:\n7 3 11\n5 14 9", "26 44 30\n38 41 21\n7 3 11\n5 14 9\n12 6 4",
          "c = np.negative([[9, 4], [6, 8]])", "Stock,Cut,Sew\n1001,66\n1008,9,31\n1015,54,14",
          ",about 18,31,21\n26,7,3,11\n44,5,14,9"}) {
        EXPECT_NE(doubts(text), "") << text;
    }
    EXPECT_THAT(doubts(",NaN,31,21\n26,7,3,11\n44,5,14,9"), HasSubstr("--layout 1958"));
    EXPECT_THAT(doubts("2 3\n26 44\n18 31 21\n7 3 11\n5 14 9"), HasSubstr("'supply' and 'demand'"));
}

TEST(Doubts, ACleanBareMatrixHasNone) {
    for (const char* text :
         {"1 2 3\n4 5 6\n7 8 9", "0 3 4\n3 0 5\n4 5 0", "0 1 2\n1 0 1\n2 1 0",
          "1 2 3 4\n2 4 6 8\n3 6 9 12\n4 8 12 16", "1 1 1\n1 1 1\n1 1 0", "1 2\n3 inf"}) {
        EXPECT_EQ(doubts(text), "") << text;
    }
    std::mt19937 random(1958);
    for (int k = 0; k < 300; ++k) {
        const unsigned size = 2 + random() % 8;
        std::string text;
        for (unsigned cell = 1; cell <= size * size; ++cell)
            text += std::to_string(random() % 100) + (cell % size == 0 ? "\n" : ",");
        EXPECT_EQ(doubts(text), "") << text;
    }
}

}  // namespace mitab::bench
