// What release 1.0 offered is still there. The files in release-1.0/ were written from that
// program's listings and results.

#include <gmock/gmock.h>

#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "common/strings.hpp"
#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

class Release : public testing::Test, protected Shell {
protected:
    using Json = nlohmann::json;
    using Words = std::set<std::string>;

    Release() { run("cp -r '" MITAB_SOURCE_DIR "'/testbenches/app/release-1.0/{*.*,scripts/*} ."); }

    Json result_of(const std::string& command) const {
        return Json::parse(run("mitab " + command + " --json").out);
    }

    void expect_all_of(const std::string& file, std::size_t count, const Words& present) const {
        const std::string text = run("eval echo $(sed 1d " + file + ")").out;
        const std::vector<std::string_view> released = split_words(trim(text));
        EXPECT_EQ(released.size(), count);
        for (const std::string_view word : released) {
            EXPECT_EQ(present.count(std::string(word)), 1) << word;
        }
    }

    static std::string joined(const Json& entry, std::initializer_list<const char*> keys) {
        std::string text;
        for (const char* key : keys) {
            const Json& value = entry.at(key);
            text += ":" + (value.is_string() ? value.get<std::string>() : value.dump());
        }
        return text.substr(1);
    }

    /// The path to each key, through any arrays.
    static void gather_keys(const Json& value, const std::string& prefix, Words& paths) {
        if (!value.is_structured()) return;
        for (const auto& [key, inner] : value.items()) {
            if (value.is_object()) paths.insert(prefix + key);
            gather_keys(inner, value.is_object() ? prefix + key + "." : prefix, paths);
        }
    }
};

TEST_F(Release, EveryProbeKeepsItsScopeKindAndUnit) {
    Words present;
    const Json listed = result_of("probes");
    for (const Json& probe : listed["probes"]) {
        present.insert(joined(probe, {"scope", "name", "kind", "unit", "default"}));
    }
    expect_all_of("probes.txt", 8132, present);
}

TEST_F(Release, EveryPartKeepsItsFaults) {
    Words present;
    const Json listed = result_of("parts");
    for (const Json& part : listed["parts"]) {
        for (const Json& fault : part["faults"]) {
            present.insert(joined(part, {"name"}) + ":" + fault.get<std::string>());
        }
    }
    expect_all_of("parts.txt", 13659, present);
}

TEST_F(Release, EveryParameterKeepsItsUnit) {
    Words present;
    const Json listed = result_of("params");
    for (const Json& each : listed["parameters"]) present.insert(joined(each, {"name", "unit"}));
    expect_all_of("parameters.txt", 96, present);
    EXPECT_EQ(run("mitab run add.script --set supply.resolution=0.2").status, 0);
}

TEST_F(Release, EveryFlagIsStillThere) {
    const std::string text = run(R"(
        for command in $(sed 1d flags.txt | grep -o '[a-z]*:' | tr -d : | uniq); do
            mitab $command --help | grep -oE '^  -[a-z,-]+' | grep -oE -- '-[a-z-]+' | sed "s/^/$command:/"
        done | xargs)")
                                 .out;
    const std::vector<std::string_view> flags = split_words(trim(text));
    expect_all_of("flags.txt", 99, Words(flags.begin(), flags.end()));
}

TEST_F(Release, EveryJsonKeyIsStillGiven) {
    const Json released = Json::parse(read("keys.json"));
    for (const auto& [command, keys] : released.items()) {
        Words present;
        gather_keys(result_of(command), "", present);
        for (const Json& key : keys) EXPECT_EQ(present.count(key), 1) << command << ": " << key;
    }
}

TEST_F(Release, ScriptsEndWithTheSameDrumsAndFuses) {
    int scripts = 0;
    for (const auto& entry : std::filesystem::directory_iterator(path(""))) {
        if (entry.path().extension() != ".script") continue;
        const std::string name = entry.path().stem();
        const Json released = Json::parse(read(name + ".json"));
        const Json now = result_of("run " + name + ".script");
        for (const auto& [key, value] : released.items()) EXPECT_EQ(now[key], value) << name;
        ++scripts;
    }
    EXPECT_EQ(scripts, 10);
}

}  // namespace
}  // namespace mitab::bench
