// Random machines, the technician who adjusts them, and the search for what decides an outcome.

#include <algorithm>
#include <functional>
#include <random>

#include "common/strings.hpp"
#include "study/sweep/deciding.hpp"
#include "testbenches/sweep/sweeping.hpp"

namespace mitab::bench {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

SweepPlan plan_of_machines(std::size_t count) {
    SweepPlan plan;
    plan.random_machines = count;
    return plan;
}

TEST(Drawing, FillsThePlausibleRangeOfEachAssumedValueAndNoOther) {
    const SweepPlan plan = plan_of_machines(200);
    std::map<std::string, std::vector<double>> draws;
    for (std::size_t point = 0; point < plan.size(); ++point) {
        for (const Setting& setting : plan.drawn(point))
            draws[setting.name].push_back(setting.value);
    }
    for (const Parameter& parameter : plan.base.parameters.all()) {
        const std::vector<double>& values = draws[std::string(parameter.name)];
        const auto [min, max] = parameter.plausible;
        const bool drawn = parameter.basis == Basis::assumed && min < max &&
                           parameter.unit != "turn" && plan.base.wiring.uses(parameter.name);
        ASSERT_EQ(values.size(), drawn ? 200U : 0U) << parameter.name;
        if (!drawn) continue;
        const auto [least, most] = std::minmax_element(values.begin(), values.end());
        EXPECT_TRUE(*least >= min && *most <= max) << parameter.name;
        EXPECT_GT(*most - *least, 0.9 * (max - min)) << parameter.name;
    }
}

TEST(Deciders, FindTheValuesThatAnOutcomeWasMadeFrom) {
    const SweepPlan plan = plan_of_machines(200);
    SweepResults results;
    for (std::size_t point = 0; point < plan.size(); ++point) results[point] = {};
    const auto causes = [&](const std::function<double(const Parameters&)>& measure) {
        std::map<std::size_t, double> measures;
        for (std::size_t point = 0; point < plan.size(); ++point) {
            measures[point] = measure(machine_parameters(plan, point, {}));
        }
        return Deciders(plan, results).of(measures);
    };
    EXPECT_THAT(causes([](const Parameters& p) { return p["mains.volts"]; }),
                ElementsAre("high mains.volts"));
    EXPECT_THAT(
        causes([](const Parameters& p) { return p["relay.ohms"] < 450 && p["drum.ohms"] > 200; }),
        UnorderedElementsAre("low relay.ohms", "high drum.ohms"));
    std::mt19937 coin(1);
    int fooled = 0;
    for (int i = 0; i < 40; ++i) {
        const auto named = causes([&](const Parameters& /*p*/) { return coin() % 2; });
        if (!starts_with(named.at(0), "perhaps ")) ++fooled;
    }
    EXPECT_LE(fooled, 2);
    EXPECT_THAT(causes([](const Parameters& /*p*/) { return 1; }), IsEmpty());
}

using Random = Sweeping;

TEST_F(Random, SharesAreThoseOfMachinesThatVerifyCanRebuild) {
    const Json result = sweep("--figures --random 8 --seed 3 --out machines --svg a.svg");
    std::map<std::string, double> held;
    std::map<std::string, double> held_in_working;
    double working = 0;
    for (const Json& point : result["points"]) {
        const std::string file = "machines/machine-" + point["machine"].dump() + ".toml";
        const Json verified = Json::parse(shell.run("mitab verify --json --params " + file).out);
        EXPECT_EQ(verified["passed"], point["passed"]);
        const double works = point["working"] == true ? 1 : 0;
        working += works;
        for (const Json& rule : verified["rules"]) {
            const std::string name = rule["figure"].dump() + rule["id"].dump();
            held[name] += rule["passed"] == true ? 1 : 0;
            held_in_working[name] += rule["passed"] == true ? works : 0;
            // The technician has no sight of the parameters, and still finds the report's 25-30 V.
            if (works == 1 && rule["id"] == "firing-point") {
                EXPECT_EQ(rule["passed"], true);
            }
        }
    }
    ASSERT_TRUE(working > 0 && working < 8) << "the test needs machines of both kinds";
    ASSERT_EQ(result["rules"].size(), held.size());
    for (const Json& rule : result["rules"]) {
        const std::string name = rule["figure"].dump() + rule["id"].dump();
        EXPECT_NEAR(rule["share"], held[name] / 8, 0.001) << name;
        EXPECT_NEAR(rule["share_of_working"], held_in_working[name] / working, 0.001) << name;
        EXPECT_EQ(rule["mark"], held_in_working[name] == working ? "robust" : "fragile") << name;
        EXPECT_EQ(rule["decided_by"].empty(), held[name] == 8 || held[name] == 0) << name;
    }
    EXPECT_THAT(shell.read("a.svg"), HasSubstr(">17/same-length<"));
}

TEST_F(Random, TheTechnicianSetsAMachineNearItsLimits) {
    // A file that names every part's value leaves only the knobs to set.
    std::string parts;
    for (const Setting& setting : plan_of_machines(1).drawn(0)) {
        parts += setting.name + " = " + Json(Parameters()[setting.name]).dump() + "\n";
    }
    shell.write("parts.toml", parts);
    const std::string machine = "one.script --random 1 --params parts.toml ";
    const Json ordinary = sweep(machine + "--out .")["points"][0];
    EXPECT_EQ(ordinary["passed"], true);
    EXPECT_FALSE(ordinary.contains("relay.ohms"));
    EXPECT_NEAR(ordinary["knob.delay_sensitivity"], Parameters()["knob.delay_sensitivity"], 0.05);
    const auto turned = [&](const std::string& knob, double turn) {
        const std::string value =
            Json(std::clamp(ordinary[knob].get<double>() + turn, 0.0, 1.0)).dump();
        return outcomes("one.script --params machine-1.toml --vary " + knob + "=" + value + ":0:1");
    };
    EXPECT_THAT(turned("knob.speed", 0.2), ElementsAre("missed steps"));
    EXPECT_THAT(turned("knob.pulse_length", -0.35), ElementsAre("cut pulses"));

    const Json sluggish = sweep(machine + "--set drum.operate_travel=0.06")["points"][0];
    EXPECT_EQ(sluggish["passed"], true);
    EXPECT_LT(sluggish["knob.speed"], ordinary["knob.speed"]);
    EXPECT_EQ(sweep(machine + "--set knob.speed=0.3")["points"][0]["knob.speed"], 0.3);
}

TEST_F(Random, NoRuleIsMarkedIfNoMachineWorks) {
    const Json rules = sweep("--figures --random 2 --set mains.volts=0")["rules"];
    EXPECT_THAT(column<std::string>(rules, "mark"), Each("unknown"));
    EXPECT_TRUE(rules[0]["share_of_working"].is_null());
}

TEST_F(Random, AMachineDependsOnTheSeedAndItsNumberAlone) {
    const auto first = [&](const std::string& arguments) {
        return sweep("one.script " + arguments)["points"][0]["relay.ohms"];
    };
    const Json drawn = first("--random 1 --seed 5");
    EXPECT_EQ(first("--random 2 --seed 5 --set mains.volts=110"), drawn);
    EXPECT_NE(first("--random 1 --seed 6"), drawn);
}

using Faults = Sweeping;

TEST_F(Faults, GiveTheFaultFindingTable) {
    const Outcome outcome = shell.run("mitab sweep --faults --csv a.csv --svg a.svg");
    EXPECT_EQ(outcome.out, project_file("docs/fault-finding.txt"))
        << "'mitab sweep --faults >docs/fault-finding.txt' renews it";
    // These follow from the report's own account of the parts.
    const std::string rows = shell.read("a.csv");
    for (const char* pattern :
         {"\ntube.limiter:dead,false,blown fuse,[^\n]*48 V fuse blows",
          "\ntube.delay:dead,false,no reset,[^\n]*stepper is silent",
          "\nry44:open-coil,false,[^\n]*stepper runs on[^\n]*13/nineteen-steps",
          "\nry48:open-coil,false,[^\n]*Two adds: row does not move",
          "\nry50.output:welded,false,[^\n]*last step waits for the release",
          // RY43B's contact lies in parallel, and hides this one.
          "\nry43a.row_lock:open,true,pass,,None"}) {
        EXPECT_THAT(rows, testing::ContainsRegex(pattern));
    }
    EXPECT_THAT(outcome.out, HasSubstr("ry43a.row_lock:open*"));
}

}  // namespace
}  // namespace mitab::bench
