// UGM (Unconnected Graph Miner), after section 4.1 of the mining thesis. Patterns grow by one edge,
// connected or not, with descriptors in a fixed order, and a matcher counts their support.
//
// Departures. The search is depth first over multisets of descriptors, taking all patterns of a
// multiset together, so every subpattern of a candidate is decided before it. The infrequent set
// and the failed extensions are then consulted by looking up the subpatterns with one edge less,
// where the thesis runs subgraph tests against each member. With `narrowing`, a candidate is only
// tested in the graphs that hold all those subpatterns.
#include <numeric>

#include "mining/algorithms.hpp"
#include "mining/extensions.hpp"
#include "mining/support_counter.hpp"

namespace gmpipe {
namespace {

class Ugm final : public StoredMiner {
public:
    Ugm(const GraphSet& graphs, const MiningParams& params, Control& control)
        : StoredMiner(graphs, params, control),
          targets_(graphs, false),
          descriptors_(frequent_descriptors(graphs, params.min_support, params.class_size).descriptors),
          extensions_(registry_, descriptors_) {}

private:
    // A pattern, numbered as it grew, with what its tests have found in each supporting graph.
    struct Member {
        Graph graph;
        std::vector<u32> parts;
        std::vector<std::vector<u32>> vertices;  // of each part, in canonical order
        MultisetKey key;
        GraphBits graphs;
        std::vector<u32> mappings;
        std::vector<std::vector<Assignment>> refuted;
        const Member* parent = nullptr;
        Symmetry symmetry;
        u32 number = none;  // in the store, once it has proved frequent
    };
    using Family = std::vector<Member>;

    void mine() override {
        for (u32 worker = 0; worker < control_.threads; ++worker)
            counters_of_.emplace_back(targets_, params_, control_);
        Family empty(1);
        empty[0].graphs = all_graphs();
        empty[0].refuted.resize(carries_failures() ? graphs_.size() : 0);
        std::vector<const std::vector<u32>*> multisets;
        for (const auto& multiset : params_.multisets) multisets.push_back(&multiset);
        used_.assign(descriptors_.size(), 0);
        explore(empty, u32(descriptors_.size()), multisets);
        for (const SupportCounter& counter : counters_of_) counter.report(counters);
    }

    bool carries_failures() const { return params_.carry_failures != none; }

    // `multisets` are the maximal ones that contain the family's.
    void explore(const Family& family, u32 descriptor_end, const std::vector<const std::vector<u32>*>& multisets) {
        if (family.empty() || family[0].graph.edges.size() >= params_.max_edges) return;
        for (u32 descriptor = 0; descriptor < descriptor_end; ++descriptor) {
            std::vector<const std::vector<u32>*> containing;
            for (const auto* multiset : multisets)
                if (multiset->at(descriptor) > used_[descriptor]) containing.push_back(multiset);
            if (params_.maximal_multisets && containing.empty()) {
                for (const Member& member : family) note_failure(member, descriptor);
                continue;
            }
            ++used_[descriptor];
            explore(children_of(family, descriptor), descriptor + 1, containing);
            --used_[descriptor];
        }
    }

    Family children_of(const Family& family, u32 descriptor) {
        Family candidates;
        std::vector<std::vector<u32>> offspring(family.size());
        {
            const Stopwatch watch(generating_);
            seen_.clear();
            for (size_t i = 0; i < family.size(); ++i) {
                control_.check();
                if (!params_.failed_extensions || !is_known_to_fail(family[i], descriptor))
                    generate(family[i], descriptor, candidates, offspring[i]);
            }
        }
        std::vector<u8> frequent(candidates.size());
        {
            const Stopwatch watch(tally_.counting);
            // Threads are worth starting for a few thousand tests.
            const size_t grain = 4096 / params_.min_support + 1;
            const size_t share = candidates.size() < grain ? grain : 1;
            parallel_for(control_, candidates.size(), share,
                         [&](size_t i, u32 worker) { frequent[i] = count(candidates[i], counters_of_[worker]); });
        }
        Family children;
        for (size_t i = 0; i < candidates.size(); ++i) {
            tally_.infrequent += !frequent[i];
            if (!frequent[i]) continue;
            candidates[i].number = add(candidates[i].parts, candidates[i].graphs.data()).number;
            children.push_back(std::move(candidates[i]));
        }
        failed_.resize(patterns_.size() * descriptors_.size());
        for (size_t i = 0; i < family.size(); ++i)
            if (std::ranges::none_of(offspring[i], [&](u32 child) { return frequent[child]; }))
                note_failure(family[i], descriptor);
        return children;
    }

    void note_failure(const Member& member, u32 descriptor) {
        if (member.number != none) failed_[member.number * descriptors_.size() + descriptor] = true;
    }

    bool is_known_to_fail(const Member& member, u32 descriptor) {
        return !all_subpatterns(member.parts, member.key, [&](MultisetKey key) {
            return !failed_[find(key)->number * descriptors_.size() + descriptor];
        });
    }

    // Appends the member's new candidates, and lists in `offspring` the places of all of them.
    void generate(const Member& member, u32 descriptor, Family& candidates, std::vector<u32>& offspring) {
        auto extend = [&](u32 left, u32 right) {
            auto id = [&](u32 place) { return place == none ? none : member.parts[place]; };
            parts_.clear();
            for (u32 place = 0; place < member.parts.size(); ++place)
                if (place != left && place != right) parts_.push_back(member.parts[place]);
            const MultisetKey rest = member.key - MultisetKey::of(id(left)) - MultisetKey::of(id(right));
            std::vector<Extension>& extensions = extensions_.of(id(left), id(right), descriptor);
            // Beside other parts, a component has been decided by itself before.
            if (params_.infrequent_set && !parts_.empty())
                std::erase_if(extensions, [&](const Extension& one) { return !look_up(MultisetKey::of(one.result)); });
            for (const Extension& extension : extensions) {
                const MultisetKey key = rest + MultisetKey::of(extension.result);
                const auto [place, is_new] = seen_.try_emplace(key, none);
                parts_.push_back(extension.result);
                tally_.candidates += is_new;
                if (is_new && survives(member, key)) {
                    place->second = u32(candidates.size());
                    candidates.push_back(build(member, left, right, extension, descriptors_[descriptor], key));
                }
                parts_.pop_back();
                if (place->second != none) offspring.push_back(place->second);
            }
        };
        auto is_first = [&](u32 from, u32 place) {
            return std::find(&member.parts[from], &member.parts[place], member.parts[place]) == &member.parts[place];
        };
        for (u32 left = 0; left < member.parts.size(); ++left) {
            if (!is_first(0, left)) continue;
            for (u32 right = left + 1; right < member.parts.size(); ++right)
                if (is_first(left + 1, right))
                    member.parts[left] <= member.parts[right] ? extend(left, right) : extend(right, left);
            extend(left, none);
        }
        extend(none, none);
    }

    const Pattern* look_up(MultisetKey key) {
        const Pattern* found = find(key);
        ++tally_.lookups;
        tally_.hits += !found;
        return found;
    }

    // Whether the candidate in `parts_` is worth counting. Leaves the graphs to test in `graphs_left_`.
    bool survives(const Member& parent, MultisetKey key) {
        // Each further edge joins at most two components.
        if (params_.max_edges != none && parts_.size() > params_.max_components &&
            parts_.size() - params_.max_components >= params_.max_edges - parent.graph.edges.size())
            return false;
        graphs_left_ = parent.graphs;
        if (!params_.infrequent_set) return true;
        const Stopwatch watch(tally_.looking_up);
        return all_subpatterns(parts_, key,
                               [&](MultisetKey smaller) {
                                   const Pattern* found = look_up(smaller);
                                   if (found && params_.narrowing)
                                       intersect(graphs_left_.data(), found->graphs, words_);
                                   return found != nullptr;
                               }) &&
               is_frequent(graphs_left_);
    }

    Member build(const Member& parent, u32 left, u32 right, const Extension& extension, const Descriptor& descriptor,
                 MultisetKey key) {
        Member child{parent.graph, parts_, {}, key, graphs_left_, {}, {}, &parent, {}, none};
        std::vector<u32> touched;
        Graph piece;
        for (u32 place : {left, right}) {
            if (place == none) continue;
            touched.insert(touched.end(), parent.vertices[place].begin(), parent.vertices[place].end());
            piece.append(registry_[parent.parts[place]]);
        }
        auto vertex = [&](u32 position) { return position == none ? none : touched[position]; };
        add_edge(child.graph, vertex(extension.first), vertex(extension.second), descriptor);
        for (size_t added = parent.graph.labels.size(); added < child.graph.labels.size(); ++added)
            touched.push_back(u32(added));
        add_edge(piece, extension.first, extension.second, descriptor);
        registry_.intern(piece);
        for (u32 place = 0; place < parent.parts.size(); ++place)
            if (place != left && place != right) child.vertices.push_back(parent.vertices[place]);
        std::vector<u32>& grown = child.vertices.emplace_back();
        for (u32 position : registry_.order()) grown.push_back(touched[position]);
        for (size_t place = 0; place < parts_.size(); ++place)
            child.symmetry.add_component(parts_[place], child.vertices[place], registry_.symmetries(parts_[place]));
        return child;
    }

    bool count(Member& candidate, SupportCounter& counter) const {
        const Member& parent = *candidate.parent;
        const size_t known = parent.graph.labels.size();
        counter.set_pattern(candidate.graph, &candidate.symmetry);
        Matches matches;
        matches.record = params_.carry_solution;
        matches.learning_threshold = params_.carry_failures;
        std::vector<Assignment> refuted;
        if (carries_failures()) matches.refuted = &refuted;
        size_t rank = 0;  // of the graph among the parent's
        u32 ranked_words = 0;
        return counter.count(candidate.graphs, [&](u32 graph) {
            for (; ranked_words < graph / 64; ++ranked_words) rank += ones(parent.graphs[ranked_words]);
            const size_t index = rank + ones(parent.graphs[graph / 64] & (bit(graph) - 1));
            if (carries_failures()) refuted = parent.refuted[index];
            if (params_.carry_solution)
                matches.mappings.assign(parent.mappings.data() + index * known,
                                        parent.mappings.data() + (index + 1) * known);
            const bool carried =
                params_.carry_solution && extend_mapping(candidate.graph, targets_[graph], matches.mappings);
            if (!carried && !counter.test(graph, matches)) return false;
            candidate.mappings.insert(candidate.mappings.end(), matches.mappings.begin(), matches.mappings.end());
            if (carries_failures()) candidate.refuted.push_back(refuted);
            return true;
        });
    }

    // Tries to fit the pattern's newest edge to its parent's mapping.
    static bool extend_mapping(const Graph& pattern, const Network& target, std::vector<u32>& mapping) {
        const Edge& edge = pattern.edges.back();
        const u32 older = std::min(edge.source, edge.target), newer = std::max(edge.source, edge.target);
        if (newer < mapping.size()) return target.between(mapping[older], mapping[newer]) == edge.label;
        auto is_free = [&](u32 value, u32 vertex) {
            return target.labels[value] == pattern.labels[vertex] && std::ranges::find(mapping, value) == mapping.end();
        };
        auto grow_from = [&](u32 value) {
            for (const Arc& arc : target.arcs(value)) {
                if (arc.label != edge.label || !is_free(arc.to, newer)) continue;
                if (older == mapping.size()) mapping.push_back(value);
                mapping.push_back(arc.to);
                return true;
            }
            return false;
        };
        if (older < mapping.size()) return grow_from(mapping[older]);
        for (u32 value = 0; value < target.order; ++value)
            if (is_free(value, older) && grow_from(value)) return true;
        return false;
    }

    const NetworkSet targets_;
    const std::vector<Descriptor> descriptors_;
    Extensions extensions_;
    std::deque<PerWorker<SupportCounter>> counters_of_;
    std::vector<bool> failed_;  // by pattern and descriptor: no such extension is frequent
    std::vector<u32> used_, parts_;
    GraphBits graphs_left_;
    std::unordered_map<MultisetKey, u32, MultisetKey::Hash> seen_;  // a candidate's place, or `none`

    CandidateTally tally_{counters};
    double& generating_ = counters["seconds.candidates"];
};

}  // namespace

std::unique_ptr<Miner> make_ugm(const GraphSet& graphs, const MiningParams& params, Control& control) {
    return std::make_unique<Ugm>(graphs, params, control);
}

}  // namespace gmpipe
