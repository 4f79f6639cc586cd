#pragma once

#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "testbenches/support/shell.hpp"

namespace mitab::bench {

class Spice : public testing::Test, protected Shell {
protected:
    /// ngspice's quantities by name, once each is seen to be within the tolerance that users are
    /// promised.
    std::map<std::string, double> agreed(std::string_view script, const std::string& flags = "") {
        const Outcome outcome =
            run("mitab spice - --compare --json --svg plot.svg " + flags, script);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        const auto result = nlohmann::json::parse(outcome.out);
        EXPECT_EQ(result["passed"], true);
        std::map<std::string, double> values;
        std::map<std::string, double> sizes;
        for (const auto& q : result["quantities"]) {
            values[q["name"]] = q["ngspice"];
            double& size = sizes[q["signal"]];
            size = std::max(size, std::abs(q["ngspice"].get<double>()));
        }
        for (const auto& q : result["quantities"]) {
            const double theirs = q["ngspice"];
            const double allowed = q["unit"] == "s" ? std::max(0.25e-3, 0.005 * theirs)
                                                    : std::max(q["unit"] == "V" ? 5e-3 : 1e-4,
                                                               0.005 * sizes[q["signal"]]);
            EXPECT_NEAR(q["model"].get<double>(), theirs, allowed) << q;
        }
        EXPECT_THAT(read("plot.svg"), testing::HasSubstr("ngspice"));
        return values;
    }
};

}  // namespace mitab::bench
