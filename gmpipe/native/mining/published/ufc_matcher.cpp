// UFC as section 4.2.2 of the mining thesis has it. After the connected patterns, two lists of
// components that differ only in their last are joined, level by level, and a matcher counts support.
// `failed_extensions` is the thesis's set of last components that have failed beside a list.
//
// Departures. Components are ordered by size, which also puts each before its supergraphs. The
// infrequent set is consulted by looking up the subpatterns with one edge less, or one component.
#include <unordered_set>

#include "mining/algorithms.hpp"
#include "mining/descriptors.hpp"
#include "mining/support_counter.hpp"

namespace gmpipe {
namespace {

class UfcMatcher final : public StoredMiner {
public:
    UfcMatcher(const GraphSet& graphs, const MiningParams& params, Control& control)
        : StoredMiner(graphs, params, control),
          targets_(graphs, false),
          descriptors_(frequent_descriptors(graphs, params.min_support, params.class_size).descriptors) {}

private:
    using Siblings = std::vector<const Pattern*>;
    using Multisets = std::vector<const std::vector<u32>*>;

    void mine() override {
        std::vector<Siblings> level{connected()};
        for (u32 size = 1; size < params_.max_components && !level.empty(); ++size) {
            std::vector<Siblings> next;
            for (const Siblings& siblings : level)
                for (size_t first = 0; first < siblings.size(); ++first)
                    if (Siblings joined = join(std::span(siblings).subspan(first)); !joined.empty())
                        next.push_back(std::move(joined));
            level = std::move(next);
        }
        counter_.report(counters);
    }

    // The registry numbers them in the order in which they come: fewest edges first.
    Siblings connected() {
        const Stopwatch watch(counters["seconds.connected"]);
        const Components components = mine_connected(graphs_, params_, Detail::graphs, control_);
        control_.found = control_.work = 0;  // `add` counts them again
        Siblings singles;
        Graph graph;
        for (u32 id = 0; id < components.items.size(); ++id) {
            control_.check();
            components.spell(id, graph);
            GraphBits graphs(words_);
            for (u32 holder : std::span(components.items[id].occurrences->graphs, components.items[id].support))
                set_bit(graphs.data(), holder);
            singles.push_back(&add(graph, graphs.data()));
            std::vector<u32>& counts = descriptor_counts_.emplace_back(descriptors_.size());
            for (const Edge& edge : graph.edges) {
                const auto [low, high] = std::minmax(graph.labels[edge.source], graph.labels[edge.target]);
                const auto same =
                    std::ranges::find_if(descriptors_, [&, low = low, high = high](const Descriptor& one) {
                        return one.first == high && one.edge == edge.label && one.second == low;
                    });
                ++counts[size_t(same - descriptors_.begin())];
            }
        }
        return singles;
    }

    // Joins the first with itself and with each later one.
    Siblings join(std::span<const Pattern* const> siblings) {
        const Pattern& own = *siblings[0];
        std::unordered_set<u32> failed;
        Multisets roomy;
        for (const auto& multiset : params_.multisets)
            if (fits(own.parts, multiset)) roomy.push_back(&multiset);
        Siblings joined;
        for (const Pattern* other : siblings) {
            control_.check();
            const u32 last = other->parts.back();
            if (own.edges + registry_[last].edges.size() > params_.max_edges) break;
            std::vector<u32> parts(own.parts.begin(), own.parts.end());
            parts.push_back(last);
            GraphBits graphs(own.graphs, own.graphs + words_);
            intersect(graphs.data(), other->graphs, words_);
            ++tally_.candidates;
            if (is_frequent(graphs) && !holds_failed(last, failed) && fits_any(parts, roomy) &&
                !holds_infrequent(parts) && count(parts, graphs))
                joined.push_back(&add(parts, graphs.data()));
            else
                failed.insert(last);
        }
        return joined;
    }

    bool holds_failed(u32 part, const std::unordered_set<u32>& failed) {
        return params_.failed_extensions && std::ranges::any_of(registry_.cuts(part), [&](const Cut& cut) {
                   return failed.contains(cut[0]) || failed.contains(cut[1]);
               });
    }

    bool fits(std::span<const u32> parts, const std::vector<u32>& multiset) const {
        for (size_t descriptor = 0; descriptor < multiset.size(); ++descriptor) {
            u32 needed = 0;
            for (u32 part : parts) needed += descriptor_counts_[part].at(descriptor);
            if (needed > multiset[descriptor]) return false;
        }
        return true;
    }

    bool fits_any(std::span<const u32> parts, const Multisets& multisets) const {
        return !params_.maximal_multisets ||
               std::ranges::any_of(multisets, [&](auto* one) { return fits(parts, *one); });
    }

    // A list with a smaller component in the place of one is decided already; one that splits is not.
    bool holds_infrequent(std::span<const u32> parts) {
        if (!params_.infrequent_set) return false;
        const Stopwatch watch(tally_.looking_up);
        const MultisetKey key = key_of(parts);
        for (u32 part : parts)
            for (const auto& [first, second] : registry_.cuts(part))
                for (u32 piece : {first, second}) {
                    ++tally_.lookups;
                    if (find(key - MultisetKey::of(part) + MultisetKey::of(piece))) continue;
                    ++tally_.hits;
                    return true;
                }
        return false;
    }

    bool count(std::span<const u32> parts, GraphBits& graphs) {
        const Stopwatch watch(tally_.counting);
        const bool frequent = counter_.count(parts, registry_, graphs);
        tally_.infrequent += !frequent;
        return frequent;
    }

    const NetworkSet targets_;
    const std::vector<Descriptor> descriptors_;
    std::vector<std::vector<u32>> descriptor_counts_;  // by component
    SupportCounter counter_{targets_, params_, control_};

    CandidateTally tally_{counters};
};

}  // namespace

std::unique_ptr<Miner> make_ufc_matcher(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<UfcMatcher>(graphs, params, control);
}

}  // namespace gmpipe
