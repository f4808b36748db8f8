#include "matching/matcher.hpp"

#include "matching/algorithms.hpp"

namespace gmpipe {
namespace {

struct Entry {
    const char* name;
    MakeMatcher* make;
};

constexpr Entry algorithms[] = {
    {"auto", make_auto},
    {"csp", make_csp},
    {"ullmann", make_ullmann},
    {"ullmann-depth", make_ullmann_depth},
    {"ullmann-neighbour", make_ullmann_neighbour},
    {"ri", make_ri},
    {"vf2", make_vf2},
    {"quicksi", make_quicksi},
};

// Beyond this many vertices, finding a pattern's symmetries may cost more than they save.
constexpr u32 max_symmetric_order = 128;

}  // namespace

void Matcher::match(u32 index, Matches& matches) {
    const Network& target = targets_[index];
    matches.count = 0;
    matches.mappings.clear();
    if (graph_.order() > target.order || graph_.edges.size() > target.size) return;
    if (!graph_.order()) {
        matches.add({});
        return;
    }
    if (!prepared_ || !params_.stored_context) {
        if (!params_.stored_context) set_pattern(graph_);
        pattern_ = pattern_store_.assign(graph_, target.directions > 1);
        prepare();
        prepared_ = true;
    }
    search(target, matches);
}

const Symmetry& Matcher::symmetry() {
    if (given_symmetry_) return *given_symmetry_;
    if (!own_symmetry_)
        own_symmetry_ = pattern_.directions > 1 || pattern_.order > max_symmetric_order
                            ? std::make_unique<Symmetry>()
                            : std::make_unique<Symmetry>(graph_);
    return *own_symmetry_;
}

std::unique_ptr<Matcher> make_matcher(const Matcher::Setting& setting) {
    for (const Entry& entry : algorithms)
        if (setting.params.algorithm == entry.name) return entry.make(setting);
    throw std::invalid_argument("unknown matcher " + setting.params.algorithm);
}

std::vector<std::string> matcher_names() {
    std::vector<std::string> names;
    for (const Entry& entry : algorithms) names.emplace_back(entry.name);
    return names;
}

}  // namespace gmpipe
