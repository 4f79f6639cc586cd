#include "models/wiring/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "models/wiring/arithmetic.hpp"
#include "models/wiring/repetition.hpp"

namespace mitab::wiring {
namespace {

/// What the repeated lines may come to, so that long ones are bounded as well as many.
constexpr std::size_t max_written_bytes = 2 * max_text_bytes;

std::size_t bytes_in(const Statement& statement) {
    std::size_t bytes = statement.description.size() + statement.section.size();
    for (const std::string& word : statement.words) bytes += word.size();
    for (const auto& [key, text] : statement.values) bytes += key.size() + text.size();
    return bytes;
}

class Planner {
public:
    explicit Planner(Plan& plan) : plan_(plan) {
        constexpr std::size_t room = 6000;  // MITAB's
        plan_.items.reserve(room);
        plan_.named.reserve(room);
        plan_.words.reserve(2 * room);
    }

    void bring_in(Source source) {
        read_source(source);
        File& file = plan_.files.emplace_back(File{std::move(source), {}, {}, {}});
        const bool from_file = file.source.home == Source::Home::file;
        file.shown_name = from_file ? display_name(file.source.name) : file.source.name;
        text_bytes_ += file.source.text.size();
        if (text_bytes_ > max_text_bytes) {
            throw InputError(fmt::format(
                "{}: is too large: the limit for a wiring, with all that it uses, is {} MiB",
                file.shown_name, max_text_bytes >> 20U));
        }
        file.statements = read_statements(file.source.text, file.shown_name);
        open_.push_back(&file);
        write_sheet(file.statements, file.source.circuit());
        open_.pop_back();
    }

    void find_owners() {
        for (Item& item : plan_.items) {
            if (item.removed_by == nullptr && item.verb() >= Verb::strap && item.verb() < Verb::net)
                find_owner(item);
        }
    }

private:
    struct Sheet {
        int number;
        std::string_view circuit;
        bool circuit_named = false;
        std::map<std::string, Item> waiting = {};  // written again, ahead of their `remove`
    };

    std::string_view keep(std::string text) { return plan_.texts.emplace_back(std::move(text)); }

    void descend(const Statement& statement) {
        if (++depth_ > max_depth)
            statement.fail(fmt::format("is nested past the limit of {}", max_depth));
    }

    void count(std::size_t lines, std::size_t bytes) {
        lines_ += lines;
        written_bytes_ += bytes;
        if (lines_ > max_lines || written_bytes_ > max_written_bytes) {
            throw InputError(fmt::format(
                "with its repetitions, the wiring is past the limit of {} lines or {} MiB",
                max_lines, max_written_bytes >> 20U));
        }
    }

    /// What a sheet uses comes first, wherever the lines stand, so that it can be changed.
    void write_sheet(const std::vector<Statement>& statements, std::string circuit) {
        for (const Statement& statement : statements) {
            if (statement.verb != Verb::use && statement.verb != Verb::sheet) continue;
            descend(statement);
            statement.blamed_for([&] {
                if (statement.verb == Verb::use) return use(statement);
                write_sheet(statement.body, circuit_name(statement));
            });
            --depth_;
        }
        Sheet sheet{++sheets_, keep(std::move(circuit))};
        write_lines(statements, sheet);
        if (!sheet.waiting.empty())
            refuse_twin(sheet.waiting.begin()->second,
                        "; to change it, add a 'remove' line for it");
    }

    void use(const Statement& statement) {
        File& user = *open_.back();
        Source source = find_used(statement.words[0], user.source);
        for (const File& file : plan_.files) {
            if (file.source.identity != source.identity) continue;
            if (&file == &user) throw InputError("a wiring cannot use itself");
            if (std::count(open_.begin(), open_.end(), &file) > 0) {
                throw InputError(fmt::format(
                    "a wiring cannot use itself, and {} leads back to this one", file.shown_name));
            }
            user.uses.push_back({statement.line, &file, false});
            return;
        }
        const std::size_t next = plan_.files.size();
        if (next >= max_files)
            throw InputError(fmt::format("is past the limit of {} files", max_files));
        bring_in(std::move(source));
        user.uses.push_back({statement.line, &plan_.files[next], true});
    }

    void write_lines(const std::vector<Statement>& statements, Sheet& sheet) {
        for (const Statement& statement : statements) {
            statement.blamed_for([&] {
                count(1, bytes_in(statement));
                switch (statement.verb) {
                    case Verb::use:
                    case Verb::sheet: break;
                    case Verb::for_: repeat(statement, sheet); break;
                    case Verb::remove: remove(statement, sheet); break;
                    case Verb::face: plan_.face = &statement; break;
                    case Verb::circuit:
                        sheet.circuit = keep(circuit_name(statement));
                        sheet.circuit_named = true;
                        break;
                    default: write_item(statement, sheet);
                }
            });
        }
    }

    void repeat(const Statement& loop, Sheet& sheet) {
        const std::string& written = loop.words[2];
        std::vector<std::string> turns =
            list_of(counters_.fill(written), written.find('{') != std::string::npos);
        count(turns.size(), 0);
        descend(loop);
        counters_.open(loop.words[0]);
        for (std::string& turn : turns) {
            counters_.turn(std::move(turn));
            write_lines(loop.body, sheet);
        }
        counters_.close();
        --depth_;
    }

    std::string name_from(const std::string& word) {
        std::string name = counters_.fill(word);
        check_name(name);
        count(0, name.size());
        return name;
    }

    std::string circuit_name(const Statement& statement) {
        std::string name = name_from(statement.words[0]);
        std::replace(name.begin(), name.end(), '.', '_');
        return name;
    }

    /// The line itself, or a copy if more than its names change from turn to turn.
    const Statement& this_turn(const Statement& statement) {
        const auto varies = [](const std::string& text) {
            return text.find('{') != std::string::npos;
        };
        const bool valued = form_of(statement.verb).rest;
        bool any = (valued && varies(statement.words[1])) ||
                   (!counters_.empty() && varies(statement.description));
        for (const Statement::Value& value : statement.values) any = any || varies(value.text);
        if (!any) return statement;
        Statement& copy = plan_.copies.emplace_back(statement);
        if (valued) copy.words[1] = counters_.fill(copy.words[1]);
        if (!counters_.empty()) copy.description = counters_.fill(copy.description);
        for (Statement::Value& value : copy.values) value.text = counters_.fill(value.text);
        count(0, bytes_in(copy));
        return copy;
    }

    void write_item(const Statement& written, Sheet& sheet) {
        const Statement& statement = this_turn(written);
        Item item{&statement,
                  name_from(statement.words[0]),
                  plan_.words.size(),
                  sheet.circuit,
                  statement.description,
                  statement.value("probe"),
                  sheet.number,
                  lines_};
        const std::size_t names = form_of(statement.verb).rest ? 1 : statement.words.size();
        for (std::size_t i = 1; i < names; ++i)
            plan_.words.push_back(name_from(statement.words[i]));

        if (statement.verb < Verb::net) {
            const auto [entry, fresh] = plan_.named.try_emplace(item.name, plan_.items.size());
            if (!fresh) {
                Item& old = plan_.items[entry->second];
                if (old.removed_by != nullptr) return replace(old, std::move(item), sheet);
                if (old.sheet == sheet.number || !sheet.waiting.emplace(item.name, item).second)
                    refuse_twin(item, "");
                return;
            }
        }
        plan_.items.push_back(std::move(item));
    }

    [[noreturn]] void refuse_twin(const Item& item, std::string_view advice) const {
        const Statement& first = *plan_.items[plan_.named.at(item.name)].statement;
        const std::string place =
            first.file == item.statement->file ? "" : fmt::format(" of {}", first.file);
        item.statement->fail(fmt::format("the name {} is used twice: line {}{} has it already{}",
                                         in_quotes(item.name), first.line, place, advice));
    }

    /// A part that is written again keeps its place, its contacts and its probe's name.
    void replace(Item& old, Item item, const Sheet& sheet) {
        if (!sheet.circuit_named) item.circuit = old.circuit;
        if (item.verb() == old.verb()) {
            if (item.probe == nullptr) item.probe = old.probe;
            if (item.description.empty()) item.description = old.description;
        }
        plan_.replaced.push_back(std::exchange(old, std::move(item)));
    }

    void remove(const Statement& statement, Sheet& sheet) {
        const std::string name = name_from(statement.words[0]);
        const auto entry = plan_.named.find(name);
        if (entry == plan_.named.end()) {
            const auto known =
                plan_.names([](const Item& item) { return item.verb() < Verb::net; });
            throw InputError(fmt::format("there is no part or contact {} to remove{}",
                                         in_quotes(name), suggestion(name, known)));
        }
        Item& old = plan_.items[entry->second];
        old.removed_by = &statement;
        old.removed = lines_;
        if (auto again = sheet.waiting.extract(name))
            replace(old, std::move(again.mapped()), sheet);
    }

    void find_owner(Item& item) {
        const std::size_t dot = item.name.rfind('.');
        const std::string name = item.name.substr(0, dot);
        const auto entry = dot == std::string::npos ? plan_.named.end() : plan_.named.find(name);
        const Item* owner = entry == plan_.named.end() ? nullptr : &plan_.items[entry->second];
        if (owner != nullptr && owner->verb() >= Verb::strap) owner = nullptr;
        if (owner != nullptr && owner->removed_by == nullptr) {
            item.owner = entry->second;
            if (item.verb() == Verb::winding)
                plan_.windings[item.owner].push_back(&item - plan_.items.data());
            return;
        }
        if (owner != nullptr && item.written < owner->removed) {
            item.removed_by = owner->removed_by;
            return;
        }
        if (item.verb() == Verb::strap) return;
        const Statement& statement = *item.statement;
        if (dot == std::string::npos) {
            statement.fail(fmt::format("{} has no owner: name it OWNER.LABEL, such as {}.a",
                                       in_quotes(name), name));
        }
        const auto owners = plan_.names([](const Item& each) {
            return each.verb() >= Verb::relay && each.verb() < Verb::strap;
        });
        statement.fail(fmt::format(
            "{} has no owner: {}", in_quotes(item.name),
            owner != nullptr ? in_quotes(name) + " has been removed"
                             : "no part is named " + in_quotes(name) + suggestion(name, owners)));
    }

    Plan& plan_;
    std::vector<File*> open_;
    Counters counters_;
    int depth_ = 0;
    int sheets_ = 0;
    std::size_t text_bytes_ = 0;
    std::size_t lines_ = 0;
    std::size_t written_bytes_ = 0;
};

}  // namespace

void draw_up(Plan& plan, Source source) {
    Planner planner(plan);
    planner.bring_in(std::move(source));
    planner.find_owners();
}

}  // namespace mitab::wiring
