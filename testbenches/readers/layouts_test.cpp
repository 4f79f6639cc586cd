#include "testbenches/readers/reading.hpp"
#include "testbenches/support/shell.hpp"

namespace mitab::bench {

TEST(NestedList, IsReadAsProgramsPrintIt) {
    expect_reading(
        "1 2 / 3 inf",
        {"[[1, 2], [3, inf]]", "[[ 1.  2.]\n [ 3. inf]]", "[\n  [1,2], # a\n  [3,Infinity],\n]",
         "cost = np.array([[1, 2],\n [3, np.inf]], dtype=float)", "{{1, 2}, {3, INF}};",
         "[(1, 2), (3, float('inf'))]", "C = [1 2; 3 Inf];", "[1 2\n 3 x]",
         "{\"costs\": [[1, 2], [3, \"inf\"]]}", "Week 3\n```\n[[1,2],[3,-]]\n```"});
    expect_reading("1 2 rows Ann columns A|B", {"[['', 'A', 'B'], ['Ann', 1, 2]]"});
    expect_reading("-5 2 / 3 4",
                   {"[draft] costs (in dollars)\n(5),2\n3,4", "[1] costs of a week\n(5),2\n3,4"});
}

TEST(NestedList, FaultsAreRefused) {
    expect_refusals({
        {"[[1, 2],\n [3]]", "line 2, cell 2: the row is ragged: it has 1 cell, but line 1 has 2"},
        {"[[1, 2], [3, 4]", "line 1: the list is cut off"},
        {"[[1, 2], [3, 4", "line 1: the list is cut off"},
        {"[[1,, 2]]", "line 1, cell 2: the cell is empty"},
        {"[[1, None]]", "line 1, cell 2: 'None' is not a number"},
        {"[[[1]]]", "line 1: the lists are nested more than two deep"},
        {"[[]]", "line 1: a row is empty"},
        {"[[1, 2]]\nsupply = [3]", "line 2: expected one matrix"},
        {"supply = [3]\ncost = [[1, 2]]", "line 2: expected one matrix"},
        {"{\"supply\": [3], \"cost\": [[1, 2]]}", "line 1: expected one matrix"},
    });
}

TEST(Dimacs, NodeNumbersBecomeNames) {
    expect_reading("5 inf / -1 7 rows 2|4 columns 1|3",
                   {"c a comment\np asn 4 3\nn 4\nn 2\n\na 2 1 5\nc\na 4 3 7\na 4 1 -1\n",
                    "P ASN 4 3\r\nN 2\r\nN 4\r\nA\t2\t1\t5\r\nA 4 3 7\r\nA 4 1 -1"});
    expect_reading("1 2 / 3 4 rows c|p", {"c 1 2\np 3 4"});
}

TEST(Dimacs, FaultsAreRefused) {
    expect_refusals({
        {"p min 2 1\n", "line 1, cell 2: of the DIMACS problems only 'asn' is read"},
        {"p asn 2 2\nn 1\na 1 2 5", "line 1, cell 4: 2 arcs are declared, but the file has 1"},
        {"p asn 2 2\nn 1\na 1 2 5\na 1 2 6", "line 4: the arc is also in line 3"},
        {"p asn 2 1\nn 1\na 1 3 5", "line 3, cell 3: node 3 is not among the 2 declared"},
        {"p asn 2 1\nn 1\na 2 1 5", "line 3, cell 2: an arc must start at a node with an 'n' line"},
        {"p asn 2 1\nn 1\na 1 2", "line 3: expected a line of the form 'a FROM TO COST'"},
        {"p asn 2 1\nn 1\na 1 2 nan", "line 3, cell 4: 'nan' is not a number"},
        {"p asn 2 1\na 1 2 5", "line 1: 'n' lines must follow"},
        {"p asn 900000001 1\nn 1\n", "the problem is 1 x 900000000, too large"},
    });
}

TEST(OrLibrary, LinesMayWrapAnywhere) {
    expect_reading("1 2 3 / 4 5 6 / 7 8 9",
                   {" 3 \n 1 2 3 4 5 \n 6 7 8 9 \n", "3\n1 2 3\n4 5 6\n7 8 9",
                    "# small\n3\n1\n2\n3\n4\n5\n6\n7\n8\n9", "3\n1 2\n3\n4 5\n6\n7 8\n9"});
    expect_refusals({
        {"3\n1 2 3\n4 5 6\n7 8", "line 1, cell 1: a size of 3 calls for 3 x 3 = 9 costs, but 8"},
        {"3\n1\n2\n3\n4\n5\n6\n7\n8", "line 1, cell 1: a size of 3 calls for"},
        {"2\n1 2\n3 four", "line 3, cell 2: 'four' is not a number"},
    });
    std::string huge = "300\n";
    for (int i = 0; i < 300 * 300; ++i) huge += i % 13 == 0 ? "1\n" : "1 ";
    EXPECT_THAT(reading(huge), testing::StartsWith("f: the problem is 300 x 300, too large"));
}

TEST(ProblemFile, IsDecodedAndNamed) {
    const Shell shell;
    shell.write("costs.csv", ";Caf\xe9\r\nAnn;3,5 \x80\r\n");
    const Problem problem = read_problem(shell.path("costs.csv"));
    EXPECT_EQ(summary(problem), "35 e-1 rows Ann columns Café");
    EXPECT_EQ(problem.source, shell.path("costs.csv"));
}

}  // namespace mitab::bench
