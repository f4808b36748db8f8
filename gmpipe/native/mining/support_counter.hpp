// Counts a candidate's support by running a matcher on each graph that may hold it.
#pragma once

#include <numeric>

#include "matching/matcher.hpp"
#include "mining/stored_miner.hpp"

namespace gmpipe {

// What a miner records of its candidates and of its infrequent set.
struct CandidateTally {
    Counters& counters;
    double& candidates = counters["candidates"];
    double& infrequent = counters["infrequent_set_size"];
    double& lookups = counters["infrequent_set_tests"];
    double& hits = counters["infrequent_set_positive_tests"];
    double& looking_up = counters["seconds.infrequent_set"];
    double& counting = counters["seconds.support"];
};

// One worker's matcher, and its record of tests.
class SupportCounter {
public:
    SupportCounter(const NetworkSet& targets, const MiningParams& params, const Control& control)
        : params_(params),
          class_size_(std::min(params.class_size, targets.size())),
          matcher_(make_matcher({targets, params.matcher, control})) {}

    void set_pattern(GraphView pattern, const Symmetry* symmetry = nullptr) {
        matcher_->set_pattern(pattern, symmetry);
    }

    bool test(u32 graph, Matches& matches) {
        double seconds = 0;
        {
            std::optional<Stopwatch> watch;
            if (params_.time_tests) watch.emplace(seconds);
            matcher_->match(graph, matches);
        }
        ++tests_[0];
        seconds_[0] += seconds;
        if (!matches.count) return false;
        ++tests_[1];
        seconds_[1] += seconds;
        return true;
    }

    // Strikes from `graphs` those for which `holds(graph)` is false. Tells whether enough are left;
    // with early abort, it returns as soon as that is out of reach.
    template <class Holds>
    bool count(std::vector<u64>& graphs, Holds&& holds) {
        u32 left = count_below(graphs.data(), class_size_);
        for (u32 w = 0; w < graphs.size(); ++w)
            for (u64 word = graphs[w]; word; word &= word - 1) {
                if (params_.early_abort && left < params_.min_support) return false;
                const u32 graph = 64 * w + lowest(word);
                if (holds(graph)) continue;
                graphs[w] ^= bit(graph);
                left -= graph < class_size_;
            }
        return left >= params_.min_support;
    }

    // For the pattern with these components.
    bool count(std::span<const u32> parts, Registry& registry, std::vector<u64>& graphs) {
        Graph pattern;
        Symmetry symmetry;
        for (u32 part : parts) {
            std::vector<u32> vertices(registry[part].labels.size());
            std::iota(vertices.begin(), vertices.end(), pattern.append(registry[part]));
            symmetry.add_component(part, vertices, registry.symmetries(part));
        }
        set_pattern(pattern, &symmetry);
        Matches matches;
        return count(graphs, [&](u32 graph) { return test(graph, matches); });
    }

    void report(Counters& counters) const {
        counters["tests"] += double(tests_[0]);
        counters["positive_tests"] += double(tests_[1]);
        counters["backtracks"] += double(matcher_->backtracks());
        if (!params_.time_tests) return;
        counters["seconds.tests"] += seconds_[0];
        counters["seconds.positive_tests"] += seconds_[1];
    }

private:
    const MiningParams& params_;
    const u32 class_size_;
    std::unique_ptr<Matcher> matcher_;
    u64 tests_[2] = {};  // all, and those that found a mapping
    double seconds_[2] = {};
};

}  // namespace gmpipe
