// UgmOnVirtual, after section 4.2.1 of the mining thesis: complete each graph with virtual edges, mine
// the connected patterns edge by edge, take the virtual edges out again, and drop the duplicates.
//
// Departures. The thesis adds a virtual edge only where there is no real one, and so undercounts
// components that lie side by side. Here one joins every pair, which is to say that the matcher need
// not look for it. And a virtual edge is only used to reach a new component: any other would give
// nothing but duplicates, exponentially many.
#include <unordered_set>

#include "mining/algorithms.hpp"
#include "mining/extensions.hpp"
#include "mining/support_counter.hpp"

namespace gmpipe {
namespace {

constexpr u32 virtual_label = max_labels - 1;

class UgmOnVirtual final : public StoredMiner {
public:
    UgmOnVirtual(const GraphSet& graphs, const MiningParams& params, Control& control)
        : StoredMiner(graphs, params, control),
          targets_(graphs, false),
          descriptors_(frequent_descriptors(graphs, params.min_support, params.class_size).descriptors) {}

private:
    void mine() override {
        for (const Descriptor& descriptor : descriptors_) {
            Graph edge;
            add_edge(edge, none, none, descriptor);
            visit(edge, {0, 0}, all_graphs().data());
        }
        counter_.report(counters);
    }

    // `component` numbers each vertex's real component.
    void visit(const Graph& graph, const std::vector<u32>& component, const u64* parent_graphs) {
        control_.check();
        Graph real = graph;
        std::erase_if(real.edges, [](const Edge& edge) { return edge.label == virtual_label; });
        std::vector<u32> parts, vertices;
        registry_.decompose(real, parts, vertices);
        const MultisetKey key = key_of(parts);
        ++candidates_;
        const Pattern* pattern = find(key);
        const bool known = pattern;
        if (!known) {
            GraphBits graphs(parent_graphs, parent_graphs + words_);
            if (infrequent_.contains(key) || !counter_.count(parts, registry_, graphs)) {
                infrequent_.insert(key);
                return;
            }
            pattern = &add(parts, graphs.data());
        }
        if (const u32 seen = completed_.size(); completed_.intern(graph) != seen) return;
        duplicates_ += known;
        if (pattern->edges < params_.max_edges) grow(graph, component, *pattern);
    }

    void grow(const Graph& graph, const std::vector<u32>& component, const Pattern& pattern) {
        const Adjacency adjacency(graph);
        const u32 order = u32(graph.labels.size()), components = u32(pattern.parts.size());
        for (const Descriptor& descriptor : descriptors_)
            for (u32 vertex = 0; vertex < order; ++vertex) {
                auto attempt = [&](u32 first, u32 second, u32 owner, u32 bridged = none) {
                    Graph child = graph;
                    add_edge(child, first, second, descriptor);
                    if (bridged != none) child.edges.push_back({vertex, bridged, virtual_label});
                    std::vector<u32> owners = component;
                    owners.resize(child.labels.size(), owner);
                    visit(child, owners, pattern.graphs);
                };
                const bool first = graph.labels[vertex] == descriptor.first;
                if (first) attempt(vertex, none, component[vertex]);
                if (!first && graph.labels[vertex] == descriptor.second) attempt(none, vertex, component[vertex]);
                for (u32 other = 0; first && other < order; ++other)
                    if (other != vertex && component[other] == component[vertex] &&
                        graph.labels[other] == descriptor.second && adjacency.between(vertex, other) == none)
                        attempt(vertex, other, 0);
                if (components < params_.max_components) attempt(none, none, components, order);
            }
    }

    const NetworkSet targets_;
    const std::vector<Descriptor> descriptors_;
    SupportCounter counter_{targets_, params_, control_};
    Registry completed_;  // the connected patterns, virtual edges and all
    std::unordered_set<MultisetKey, MultisetKey::Hash> infrequent_;
    double& candidates_ = counters["candidates"];
    double& duplicates_ = counters["duplicates"];
};

}  // namespace

std::unique_ptr<Miner> make_ugm_on_virtual(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<UgmOnVirtual>(graphs, params, control);
}

}  // namespace gmpipe
