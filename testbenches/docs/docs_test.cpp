// The manual against the program: its commands run, its links lead somewhere, and what it shows is
// what the model now gives.

#include <gmock/gmock.h>

#include <algorithm>
#include <filesystem>
#include <regex>

#include "common/strings.hpp"
#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;
using testing::HasSubstr;

Lines lines_of(const std::string& text) {
    const std::vector<std::string_view> lines = split(text, '\n');
    return {lines.begin(), lines.end()};
}

Lines manual_pages() {
    Lines pages{"README.md"};
    for (const auto& entry : fs::directory_iterator(MITAB_SOURCE_DIR "/docs")) {
        if (entry.path().extension() != ".md") continue;
        pages.push_back("docs/" + entry.path().filename().string());
    }
    std::sort(pages.begin(), pages.end());
    return pages;
}

struct Block {
    std::string language;  // empty for prose
    std::string text;
};

std::vector<Block> blocks_of(const std::string& page) {
    std::vector<Block> blocks(1);
    for (const std::string& line : lines_of(project_file(page))) {
        if (starts_with(line, "```")) {
            blocks.push_back({blocks.back().language.empty() ? line : "", ""});
        } else {
            blocks.back().text += line + "\n";
        }
    }
    return blocks;
}

/// A block without the lines that build, install or serve, which other tests cover.
std::string runnable_part(const std::string& commands) {
    static const std::regex left_out(
        R"(^(sudo|cmake|curl|/tmp/|mitab panel|\./run (panel|test|lint|package|web|benchmark|fuzz))\b)");
    std::string kept;
    bool keeping = true;
    bool continued = false;
    for (const std::string& line : lines_of(commands)) {
        if (!continued) keeping = !std::regex_search(line, left_out);
        if (keeping) kept += line + "\n";
        continued = !line.empty() && line.back() == '\\';
    }
    return kept;
}

/// Whether the prose above a block ends with <!-- not run: REASON -->.
bool excuses_next(const std::string& prose) {
    const std::string_view text = trim(prose);
    return starts_with(text.substr(text.rfind('\n') + 1), "<!-- not run: ");
}

/// The fragments by which links reach a page's headings.
Lines anchors_of(const std::string& page) {
    Lines anchors;
    for (const std::string& line : lines_of(project_file(page))) {
        if (!starts_with(line, "#")) continue;
        std::string& anchor = anchors.emplace_back();
        for (const char c : lower(line.substr(line.find(' ') + 1))) {
            if (c == ' ' || c == '-') anchor += '-';
            if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_') anchor += c;
        }
    }
    return anchors;
}

/// A copy of the checkout's data, in which GTKWave opens on a virtual screen and closes again.
class Desk : public Shell {
public:
    Desk() {
        for (const char* folder : {"docs", "examples", "testbenches", "traces"}) {
            fs::copy(fs::path(MITAB_SOURCE_DIR) / folder, path(folder),
                     fs::copy_options::recursive);
        }
        run("mkdir .bin; printf '#!/bin/sh\\nexec xvfb-run -a %s --exit \"$@\"\\n' "
            "\"$(command -v gtkwave)\" >.bin/gtkwave; chmod +x .bin/gtkwave; "
            "ln -s \"$(command -v mitab)\" run");
        write("costs.csv", "4,1,3\n2,0,5\n3,2,2\n");
    }

    Outcome type(const std::string& commands) const {
        return run("set -e; PATH=$PWD/.bin:$PATH\n" + commands);
    }
};

class Page : public testing::TestWithParam<std::string> {};

TEST_P(Page, ItsCommandsRunAsShown) {
    const Desk desk;
    bool excused = false;
    for (const auto& [language, text] : blocks_of(GetParam())) {
        if (language.empty()) excused = excuses_next(text);
        if (excused) continue;
        if (language == "```sh" || language == "```bash") {
            const Outcome outcome = desk.type(runnable_part(text));
            EXPECT_EQ(outcome.status, 0) << text << outcome.err;
        }
        if (language != "```console") continue;
        // What follows a prompt is its output, with "..." for lines left out.
        std::string output;
        for (const std::string& line : lines_of(text)) {
            if (starts_with(line, "$ ")) {
                output = "\n" + desk.type("exec 2>&1\n" + line.substr(2)).out;
            } else if (!line.empty() && line != "...") {
                const std::size_t found = output.find("\n" + line + "\n");
                ASSERT_NE(found, std::string::npos) << line << "\nis not in" << output;
                output.erase(0, found + line.size() + 1);
            }
        }
    }
}

TEST_P(Page, ItsLinksLeadSomewhere) {
    for (const auto& [language, text] : blocks_of(GetParam())) {
        if (!language.empty()) continue;
        for (std::size_t at = 0; (at = text.find("](", at + 1)) != std::string::npos;) {
            const std::string link = text.substr(at + 2, text.find(')', at) - at - 2);
            if (starts_with(link, "http")) continue;
            const std::size_t hash = link.find('#');
            const fs::path page = hash == 0
                                      ? fs::path(GetParam())
                                      : fs::path(GetParam()).parent_path() / link.substr(0, hash);
            ASSERT_TRUE(fs::exists(MITAB_SOURCE_DIR / page)) << link;
            if (hash == std::string::npos) continue;
            EXPECT_THAT(anchors_of(page), testing::Contains(link.substr(hash + 1))) << link;
        }
    }
    if (GetParam() != "README.md") {
        EXPECT_THAT(project_file("README.md"), HasSubstr("](" + GetParam() + ")"));
    }
}

INSTANTIATE_TEST_SUITE_P(Manual, Page, testing::ValuesIn(manual_pages()), [](const auto& page) {
    std::string name = fs::path(page.param).stem();
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
});

TEST(Manual, TheParameterTableIsCurrent) {
    const std::string page = project_file("docs/parameters.md");
    EXPECT_EQ(page.substr(page.find("| name |")), Shell().run("mitab params --markdown").out);
}

TEST(Manual, TheCircuitDrawingIsCurrent) {
    EXPECT_TRUE(Shell().run("mitab parts --svg -").out == project_file("docs/images/circuit.svg"))
        << "'mitab parts --svg docs/images/circuit.svg' renews it";
}

TEST(Manual, EveryHelpHasExamplesThatRun) {
    const Desk desk;
    desk.write("my.script", "tap add-row 1\nwait ready\nexpect drum 1 1 1\n");
    const std::string names =
        desk.type("mitab --help | sed -n '/^Subcommands/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'").out;
    ASSERT_THAT(names, HasSubstr("probes"));
    for (const std::string_view name : split(trim(names), '\n')) {
        const std::string examples =
            desk.type("mitab " + std::string(name) + " --help | sed '1,/^Examples/d'").out;
        EXPECT_THAT(examples, HasSubstr("mitab " + std::string(name)));
        if (name == "panel") continue;  // it never ends, and has tests of its own
        for (const std::string& example : lines_of(std::string(trim(examples)))) {
            const Outcome outcome = desk.type(example);
            const bool users_own_file = std::regex_search(
                outcome.err, std::regex(R"((replica\.vcd|(scope|digital)\.csv): cannot be read)"));
            EXPECT_LE(outcome.status, users_own_file ? 2 : 1) << example << "\n" << outcome.err;
        }
    }
}

}  // namespace
}  // namespace mitab::bench
