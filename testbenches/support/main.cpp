// SystemC elaborates once in a process, so each test gets its own. CTest runs one test at a time;
// run by hand with a wider filter, this program forks for each.

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "models/machine/kernel.hpp"

namespace {

/// Stops GoogleTest once it has applied its filter, and runs the chosen tests apart.
class OneProcessEach : public testing::EmptyTestEventListener {
public:
    explicit OneProcessEach(std::string program) : program_(std::move(program)) {}

    void OnTestProgramStart(const testing::UnitTest& tests) override {
        if (tests.test_to_run_count() <= 1) return;
        int failed = 0;
        for (int s = 0; s < tests.total_test_suite_count(); ++s) {
            const testing::TestSuite& suite = *tests.GetTestSuite(s);
            for (int t = 0; t < suite.total_test_count(); ++t) {
                const testing::TestInfo& test = *suite.GetTestInfo(t);
                if (test.should_run() && !passes(std::string(suite.name()) + "." + test.name())) {
                    ++failed;
                }
            }
        }
        std::printf("%d passed, %d failed\n", tests.test_to_run_count() - failed, failed);
        std::exit(failed == 0 ? 0 : 1);
    }

private:
    bool passes(const std::string& name) const {
        const std::string filter = "--gtest_filter=" + name;
        std::fflush(stdout);
        const pid_t child = fork();
        if (child == 0) {
            execlp(program_.c_str(), program_.c_str(), filter.c_str(), "--gtest_brief=1", nullptr);
            _exit(127);
        }
        int status = 1;
        waitpid(child, &status, 0);
        return status == 0;
    }

    std::string program_;
};

}  // namespace

extern "C" int sc_main(int argc, char** argv) {
    mitab::configure_kernel();
    // Property tests repeat exactly unless the caller chooses a seed.
    setenv("RC_PARAMS", "seed=1958", 0);
    testing::InitGoogleMock(&argc, argv);
    testing::UnitTest::GetInstance()->listeners().Append(new OneProcessEach(argv[0]));
    return RUN_ALL_TESTS();
}

int main(int argc, char** argv) {
    return mitab::enter_kernel(argc, argv);
}
