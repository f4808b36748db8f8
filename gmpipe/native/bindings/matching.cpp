#include <nanobind/stl/tuple.h>

#include "bindings/common.hpp"
#include "matching/set_search.hpp"

namespace gmpipe {
namespace {

using Hits = std::tuple<Output<u32>, Output<u64>, Output<u32>>;

// Searches for several patterns, each among its own candidates. Many patterns share the threads
// out between them; a few have all the threads each.
std::vector<Hits> search(const NetworkSet& targets, const OwnedGraphs& patterns, const std::vector<u32>& which,
                         const std::vector<Input<u32>>& candidates, const MatchParams& params, Supervisor& control,
                         std::optional<u64> max_hits, std::optional<u64> max_matches, bool record) {
    if (which.size() != candidates.size()) throw std::invalid_argument("each pattern needs its candidates");
    std::vector<SetQuery> queries;
    for (size_t i = 0; i < which.size(); ++i) {
        const std::span<const u32> graphs = span_of(candidates[i]);
        if (!graphs.empty() && std::ranges::max(graphs) >= targets.size()) throw std::out_of_range("no such graph");
        queries.push_back(
            {patterns.at(which[i]), graphs, max_hits.value_or(~u64{0}), max_matches.value_or(~u64{0}), record});
    }
    std::vector<SetHits> found(queries.size());
    const bool many = queries.size() >= 4 * control.threads;
    control.run([&] {
        parallel_for(control, queries.size(), many ? 1 : queries.size() + 1, [&](size_t i, u32) {
            found[i] = search_set({targets, params, control}, queries[i], many ? 1 : control.threads, control);
        });
    });
    std::vector<Hits> hits;
    for (SetHits& one : found)
        hits.emplace_back(to_array(std::move(one.graphs)), to_array(std::move(one.counts)),
                          to_array(std::move(one.mappings)));
    return hits;
}

}  // namespace

void bind_matching(nb::module_& module) {
    nb::enum_<VariableOrder>(module, "VariableOrder")
        .value("first", VariableOrder::first)
        .value("degree", VariableOrder::degree)
        .value("domain", VariableOrder::domain);
    nb::class_<MatchParams>(module, "MatchParams")
        .def(nb::init<>())
        .def_rw("algorithm", &MatchParams::algorithm)
        .def_rw("induced", &MatchParams::induced)
        .def_rw("variable_order", &MatchParams::variable_order)
        .def_rw("variable_symmetry", &MatchParams::variable_symmetry)
        .def_rw("value_symmetry", &MatchParams::value_symmetry)
        .def_rw("arc_consistency", &MatchParams::arc_consistency)
        .def_rw("backjumping", &MatchParams::backjumping)
        .def_rw("stored_context", &MatchParams::stored_context)
        .def_rw("random_sequence", &MatchParams::random_sequence);
    nb::class_<NetworkSet>(module, "Targets")
        .def(
            "__init__",
            [](NetworkSet* self, const OwnedGraphs& graphs) { new (self) NetworkSet(graphs.view(), graphs.directed); },
            "graphs"_a)
        .def("search", &search, "patterns"_a, "which"_a, "candidates"_a, "params"_a, "control"_a,
             "max_hits"_a = nb::none(), "max_matches"_a = nb::none(), "record"_a = false);
    module.def("matcher_names", &matcher_names);
}

}  // namespace gmpipe
