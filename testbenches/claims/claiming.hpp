#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "testbenches/support/shell.hpp"

namespace mitab::bench {

class Claiming : public testing::Test {
protected:
    using Json = nlohmann::json;
    using Words = std::vector<std::string>;

    Json claims(const std::string& arguments, int status) const {
        const Outcome outcome = shell.run("mitab claims --json " + arguments);
        EXPECT_EQ(outcome.status, status) << arguments << "\n" << outcome.err;
        return Json::parse(outcome.out);
    }

    static Words ids_of(const Json& findings) {
        Words ids;
        for (const Json& finding : findings) ids.push_back(finding.at("id"));
        return ids;
    }

    Shell shell;
};

}  // namespace mitab::bench
