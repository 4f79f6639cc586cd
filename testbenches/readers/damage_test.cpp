// Random tables in random dress: whole ones read back, and damaged ones are refused.

#include <random>
#include <vector>

#include "testbenches/readers/reading.hpp"

namespace mitab::bench {
namespace {

struct RandomTable {
    explicit RandomTable(unsigned seed) : random(seed) {
        const std::vector<std::string> people{"Ann", "Bob", "Cy", "Dee", "Eve", "Flo"};
        const std::vector<std::string> jobs{"Cut", "Sew", "Press", "Pack", "Dye", "Ship"};
        const int rows = 3 + below(4);
        const int columns = 3 + below(4);
        if (below(2) == 0) problem.row_names.assign(people.begin(), people.begin() + rows);
        if (below(2) == 0) problem.column_names.assign(jobs.begin(), jobs.begin() + columns);
        for (int i = 0; i < rows; ++i) {
            auto& costs = problem.costs.emplace_back(columns);
            auto& texts = cells.emplace_back();
            for (auto& cost : costs) {
                if (below(8) > 0) cost = below(200) - 100;
                texts.push_back(cost ? std::to_string(*cost) : one_of({"inf", "x", "-", "∞"}));
            }
        }
    }

    int below(unsigned limit) { return static_cast<int>(random() % limit); }
    std::string one_of(const std::vector<std::string>& choices) {
        return choices[below(choices.size())];
    }

    std::string text() {
        const std::string separator = one_of({",", ", ", ";", "\t", " ", "   "});
        const bool named = !problem.row_names.empty();
        std::string text = one_of({"", "Costs\n", "# 1,2\n", "\n"});
        if (!problem.column_names.empty()) {
            if (named) text += one_of({"", separator, "Name" + separator});
            text += fmt::format("{}\n", fmt::join(problem.column_names, separator));
        }
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (named) text += problem.row_names[i] + separator;
            text += fmt::format("{}\n", fmt::join(cells[i], separator));
        }
        return text;
    }

    std::mt19937 random;
    Problem problem;
    std::vector<std::vector<std::string>> cells;
};

}  // namespace

TEST(RandomTables, ReadBack) {
    for (unsigned seed = 0; seed < 1000; ++seed) {
        RandomTable table(seed);
        const std::string text = table.text();
        ASSERT_EQ(reading(text), summary(table.problem)) << text;
    }
}

TEST(NestedList, AHashStartsACommentWhateverFollowsIt) {
    expect_reading("1 2 / 3 4", {"[[1, 2], #, 5\n[3, 4]]", "[[1, 2#;\n], [3, 4]] #\tend"});
    expect_refusals({{"[[1#,2],[3,4]]", "line 1: the list is cut off"}});
}

TEST(OneColumn, MayStandUnderAWordForItsRows) {
    expect_reading("4 / 7 columns name", {"Costs\nname\n4\n7"});
}

TEST(RandomTables, WithOneCellDamagedAreRefused) {
    for (unsigned seed = 0; seed < 2000; ++seed) {
        RandomTable table(seed);
        auto& row = table.cells[table.below(table.cells.size())];
        const auto cell = row.begin() + table.below(row.size());
        switch (table.below(3)) {
            case 0: row.erase(cell); break;
            case 1: row.insert(cell, "7"); break;
            default: *cell = table.one_of({"", "NaN", "#REF!", "ten", "1O", "1.2.3"});
        }
        const std::string text = table.text();
        ASSERT_THAT(reading(text), testing::StartsWith("f: line ")) << text;
    }
}

}  // namespace mitab::bench
