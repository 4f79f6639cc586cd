#include "study/claims/claim.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>

#include "common/embedded.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {

const EmbeddedFiles& claim_files();

namespace {

class ClaimFileReader {
public:
    void read(std::string_view line) {
        const std::vector<std::string_view> words = split_words(line);
        if (words.empty()) return;
        if (words[0] == "claim") return begin_claim(line, words);
        if (claims_.empty()) throw InputError("expected a line such as 'claim ID (SECTION) TEXT'");
        Claim& claim = claims_.back();
        if (words[0] == "for" && words.size() > 3 && words[2] == "in") {
            claim.variables.push_back({std::string(words[1]), {words.begin() + 3, words.end()}});
        } else if (words[0] == "conflicts" && words.size() == 2) {
            claim.conflicts = words[1];
        } else if (line == "given") {
            part_ = &claim.given;
        } else if (line == "script") {
            part_ = &claim.script;
        } else if (line == "rules") {
            part_ = &claim.rules;
        } else if (part_ != nullptr) {
            part_->emplace_back(line);
        } else {
            throw InputError("expected for, conflicts, given, script or rules, but found " +
                             in_quotes(line));
        }
    }

    std::vector<Claim> finish() {
        end_claim();
        return std::move(claims_);
    }

private:
    void begin_claim(std::string_view line, const std::vector<std::string_view>& words) {
        end_claim();
        const std::size_t open = line.find('(');
        const std::size_t close = line.find(") ");
        if (words.size() < 4 || words[2][0] != '(' || close == std::string_view::npos) {
            throw InputError("expected 'claim ID (SECTION) TEXT'");
        }
        Claim& claim = claims_.emplace_back();
        claim.id = words[1];
        claim.section = line.substr(open + 1, close - open - 1);
        claim.says = trim(line.substr(close + 1));
        part_ = nullptr;
    }

    void end_claim() const {
        if (claims_.empty() || !claims_.back().rules.empty()) return;
        for (const std::string& line : claims_.back().script) {
            if (line.find("expect") != std::string::npos) return;
        }
        throw InputError("the claim " + in_quotes(claims_.back().id) + " above checks nothing");
    }

    std::vector<Claim> claims_;
    std::vector<std::string>* part_ = nullptr;
};

bool is_chosen_by(const Claim& claim, const std::string& pattern) {
    if (fnmatch(pattern.c_str(), claim.id.c_str(), 0) == 0) return true;
    const std::string sections = lower(claim.section);
    for (const std::string_view piece : split(sections, ',')) {
        const std::string_view section = trim(piece);
        if (section == pattern || starts_with(section, pattern + ".") ||
            starts_with(section, pattern + "-")) {
            return true;
        }
    }
    return false;
}

[[noreturn]] void refuse_unknown_claim(std::string_view name) {
    std::vector<std::string_view> ids;
    for (const Claim& claim : built_in_claims()) ids.emplace_back(claim.id);
    throw InputError("no claim has the id or section " + in_quotes(name) + suggestion(name, ids));
}

}  // namespace

std::vector<Claim> parse_claims(std::string_view text, const std::string& name) {
    ClaimFileReader reader;
    std::size_t number = 0;
    try {
        for (const std::string_view line : split(text, '\n')) {
            ++number;
            reader.read(trim(line.substr(0, line.find('#'))));
        }
        return reader.finish();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: line {}: {}", name, number, error.what()));
    }
}

const std::vector<Claim>& built_in_claims() {
    static const std::vector<Claim> all = [] {
        std::vector<Claim> claims;
        for (const EmbeddedFile& file : claim_files()) {
            const std::vector<Claim> more = parse_claims(file.bytes, std::string(file.name));
            claims.insert(claims.end(), more.begin(), more.end());
        }
        return claims;
    }();
    return all;
}

const Claim& find_claim(std::string_view id) {
    for (const Claim& claim : built_in_claims()) {
        if (claim.id == id) return claim;
    }
    refuse_unknown_claim(id);
}

std::vector<const Claim*> choose_claims(const std::vector<std::string>& patterns) {
    const std::vector<Claim>& all = built_in_claims();
    for (const std::string& pattern : patterns) {
        const auto chosen = [&](const Claim& claim) { return is_chosen_by(claim, lower(pattern)); };
        if (std::none_of(all.begin(), all.end(), chosen)) refuse_unknown_claim(pattern);
    }
    std::vector<const Claim*> claims;
    for (const Claim& claim : all) {
        const auto chooses = [&](const std::string& each) {
            return is_chosen_by(claim, lower(each));
        };
        if (patterns.empty() || std::any_of(patterns.begin(), patterns.end(), chooses)) {
            claims.push_back(&claim);
        }
    }
    return claims;
}

}  // namespace mitab
