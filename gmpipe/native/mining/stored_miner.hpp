// The base of the published miners: they put each frequent pattern in one store, which then judges
// closed and maximal, applies the limits that the search could not, and reports.
#pragma once

#include <chrono>

#include "mining/levels.hpp"
#include "mining/registry.hpp"

namespace gmpipe {

// Adds the time for which it lives to a counter.
class Stopwatch {
public:
    explicit Stopwatch(double& seconds) : seconds_(seconds) {}
    ~Stopwatch() { seconds_ += std::chrono::duration<double>(Clock::now() - start_).count(); }
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;

private:
    using Clock = std::chrono::steady_clock;
    double& seconds_;
    const Clock::time_point start_ = Clock::now();
};

class StoredMiner : public Miner {
public:
    StoredMiner(const GraphSet& graphs, const MiningParams& params, Control& control)
        : graphs_(graphs),
          params_(params),
          control_(control),
          words_(words_for(graphs.size())),
          class_size_(std::min(params.class_size, graphs.size())) {}

    void fill(Batch& batch) final;
    void component(u32 id, Graph& graph) const final { graph = registry_[id]; }

protected:
    using GraphBits = std::vector<u64>;

    struct Pattern {
        MultisetKey key;
        std::span<const u32> parts;
        const u64* graphs;
        u32 support, class_support, edges, number;
        u8 cover;
    };

    virtual void mine() = 0;

    static MultisetKey key_of(std::span<const u32> parts);

    const Pattern* find(MultisetKey key) const;

    // `parts` are ids in `registry_`. A pattern that is there already is left as it is.
    const Pattern& add(std::span<const u32> parts, const u64* graphs);
    const Pattern& add(GraphView graph, const u64* graphs);

    GraphBits all_graphs() const;
    bool is_frequent(const GraphBits& graphs) const {
        return count_below(graphs.data(), class_size_) >= params_.min_support;
    }

    // Calls `visit(key)` for each pattern with one edge less, until it returns false.
    template <class Visit>
    bool all_subpatterns(std::span<const u32> parts, MultisetKey key, Visit&& visit) {
        for (auto part = parts.begin(); part != parts.end(); ++part) {
            if (std::find(parts.begin(), part, *part) != part) continue;
            const MultisetKey rest = key - MultisetKey::of(*part);
            for (const auto& [first, second] : registry_.cuts(*part)) {
                const MultisetKey smaller = rest + MultisetKey::of(first) + MultisetKey::of(second);
                if (smaller != MultisetKey{} && !visit(smaller)) return false;
            }
        }
        return true;
    }

    const GraphSet graphs_;
    const MiningParams params_;
    Control& control_;
    const u32 words_, class_size_;
    Registry registry_;
    std::deque<Pattern> patterns_;

private:
    bool is_allowed(const Pattern& pattern) const;
    void mark_covers();

    std::unordered_map<MultisetKey, Pattern*, MultisetKey::Hash> by_key_;
    Arena memory_;
    std::optional<size_t> next_;
};

}  // namespace gmpipe
