#include <nanobind/stl/tuple.h>

#include "bindings/common.hpp"
#include "canonical/partition.hpp"
#include "mining/algorithms.hpp"
#include "mining/descriptors.hpp"
#include "mining/multisets.hpp"
#include "mining/rows.hpp"

namespace gmpipe {
namespace {

using Tokens = std::pair<std::vector<std::string>, std::vector<std::string>>;
using Text = std::pair<Output<u32>, Output<u8>>;

std::vector<Alphabet> to_alphabets(const std::vector<Tokens>& tokens, const GraphSet& graphs) {
    std::vector<Alphabet> alphabets;
    for (const auto& [vertices, edges] : tokens) {
        if (std::ranges::any_of(graphs.labels, [&](u32 label) { return label >= vertices.size(); }) ||
            std::ranges::any_of(graphs.edges, [&](const Edge& edge) { return edge.label >= edges.size(); }))
            throw std::invalid_argument("a label has no text");
        alphabets.push_back({vertices, edges});
    }
    if (alphabets.empty()) throw std::invalid_argument("no alphabet is given");
    return alphabets;
}

std::vector<Text> to_texts(std::vector<TextColumn> columns) {
    std::vector<Text> texts;
    for (TextColumn& column : columns)
        texts.emplace_back(to_array(std::move(column.start)), to_array(std::move(column.bytes)));
    return texts;
}

std::vector<std::array<u32, 3>> to_triples(const std::vector<Descriptor>& descriptors) {
    std::vector<std::array<u32, 3>> triples;
    for (const Descriptor& one : descriptors) triples.push_back({one.first, one.edge, one.second});
    return triples;
}

// Mining and spelling are separate calls, so that each can be timed.
class Run {
public:
    Run(const std::string& algorithm, const OwnedGraphs& graphs, const MiningParams& params,
        const std::vector<Tokens>& tokens, Supervisor& control)
        : control_(control),
          miner_(miners.at(algorithm)(graphs.view(), params, control)),
          writer_(*miner_, to_alphabets(tokens, graphs.view()), control) {}

    size_t advance() {
        batch_ = {};
        control_.run([&] { miner_->fill(batch_); });
        return batch_.size();
    }

    std::pair<std::map<std::string, Output<u32>>, std::vector<Text>> columns() {
        Rows rows;
        Batch batch = std::exchange(batch_, {});
        control_.run([&] { rows = writer_.write(batch); });
        return {{{"support", to_array(std::move(batch.support))},
                 {"class_support", to_array(std::move(batch.class_support))},
                 {"n_vertices", to_array(std::move(rows.vertices))},
                 {"n_edges", to_array(std::move(rows.edges))},
                 {"n_components", to_array(std::move(rows.components))},
                 {"graph_start", to_array(std::move(batch.graph_start))},
                 {"graphs", to_array(std::move(batch.graphs))}},
                to_texts(std::move(rows.texts))};
    }

    Counters counters() const { return miner_->counters; }

private:
    Supervisor& control_;
    std::unique_ptr<Miner> miner_;
    RowWriter writer_;
    Batch batch_;
};

}  // namespace

void bind_mining(nb::module_& module) {
    nb::enum_<Keep>(module, "Keep")
        .value("all", Keep::all)
        .value("closed", Keep::closed)
        .value("maximal", Keep::maximal);
    nb::class_<MiningParams>(module, "MiningParams")
        .def(nb::init<>())
        .def_rw("min_support", &MiningParams::min_support)
        .def_rw("class_size", &MiningParams::class_size)
        .def_rw("max_rest_support", &MiningParams::max_rest_support)
        .def_rw("min_edges", &MiningParams::min_edges)
        .def_rw("max_edges", &MiningParams::max_edges)
        .def_rw("max_components", &MiningParams::max_components)
        .def_rw("min_component_edges", &MiningParams::min_component_edges)
        .def_rw("keep", &MiningParams::keep)
        .def_rw("occurrences", &MiningParams::occurrences)
        .def_rw("witness_megabytes", &MiningParams::witness_megabytes)
        .def_rw("matcher", &MiningParams::matcher)
        .def_rw("infrequent_set", &MiningParams::infrequent_set)
        .def_rw("failed_extensions", &MiningParams::failed_extensions)
        .def_rw("maximal_multisets", &MiningParams::maximal_multisets)
        .def_rw("early_abort", &MiningParams::early_abort)
        .def_rw("narrowing", &MiningParams::narrowing)
        .def_rw("carry_solution", &MiningParams::carry_solution)
        .def_rw("carry_failures", &MiningParams::carry_failures)
        .def_rw("time_tests", &MiningParams::time_tests)
        .def_rw("multisets", &MiningParams::multisets);
    nb::class_<Run>(module, "MiningRun")
        .def(nb::init<const std::string&, const OwnedGraphs&, const MiningParams&, const std::vector<Tokens>&,
                      Supervisor&>(),
             "algorithm"_a, "graphs"_a, "params"_a, "alphabets"_a, "control"_a, nb::keep_alive<1, 3>(),
             nb::keep_alive<1, 6>())
        .def("advance", &Run::advance)
        .def("columns", &Run::columns)
        .def("counters", &Run::counters);
    module.def(
        "spell_graphs",
        [](const OwnedGraphs& graphs, const std::vector<Tokens>& tokens, Supervisor& control) {
            std::vector<TextColumn> columns;
            std::vector<Alphabet> alphabets = to_alphabets(tokens, graphs.view());
            control.run([&] { columns = spell_graphs(graphs.view(), std::move(alphabets), control); });
            return to_texts(std::move(columns));
        },
        "graphs"_a, "alphabets"_a, "control"_a);
    module.def(
        "partition_label",
        [](const std::vector<u32>& labels, const std::vector<std::array<u32, 3>>& triples) {
            Graph graph{labels, {}};
            for (const auto& [source, target, label] : triples) {
                if (std::max(source, target) >= labels.size()) throw std::out_of_range("no such vertex");
                graph.edges.push_back({source, target, label});
            }
            PartitionLabel found = partition_label(graph);
            return std::tuple(std::move(found.code), std::move(found.position), std::move(found.automorphisms));
        },
        "labels"_a, "edges"_a);
    module.def(
        "frequent_descriptors",
        [](const OwnedGraphs& graphs, u32 min_support, u32 class_size) {
            return to_triples(frequent_descriptors(graphs.view(), min_support, class_size).descriptors);
        },
        "graphs"_a, "min_support"_a, "class_size"_a = none);
    module.def(
        "maximal_multisets",
        [](Input<u16> counts, u32 descriptors, u32 min_support, Supervisor& control) {
            Multisets found;
            control.run([&] { found = maximal_multisets(span_of(counts), descriptors, min_support, control); });
            return std::pair(to_array(std::move(found.counts)), to_array(std::move(found.support)));
        },
        "counts"_a, "descriptors"_a, "min_support"_a, "control"_a);
}

}  // namespace gmpipe
