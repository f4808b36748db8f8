#include "matching/set_search.hpp"

#include "core/bits.hpp"

namespace gmpipe {

SetHits search_set(const Matcher::Setting& setting, const SetQuery& query, u32 threads, Control& control) {
    constexpr size_t block = 512, lookahead = 4;
    const size_t count = query.candidates.size();
    std::vector<SetHits> found((count + block - 1) / block);
    std::atomic<size_t> next{0};
    std::atomic<u64> hits{0};
    // Blocks are begun in order and always finished, so the first hits are the same on any threads.
    run_workers(control, u32(std::min<size_t>(threads, found.size())), [&](u32) {
        const std::unique_ptr<Matcher> matcher = make_matcher(setting);
        matcher->set_pattern(query.pattern);
        Matches matches;
        matches.limit = query.max_matches;
        matches.record = query.record;
        for (size_t index; hits < query.max_hits && (index = next++) < found.size();) {
            SetHits& own = found[index];
            for (size_t i = index * block; i < std::min(count, (index + 1) * block); ++i) {
                control.check();
                if (i + 2 * lookahead < count) {
                    prefetch(&setting.targets[query.candidates[i + 2 * lookahead]]);
                    const Network& soon = setting.targets[query.candidates[i + lookahead]];
                    prefetch(soon.labels);
                    prefetch(soon.start[outgoing]);
                    const Network& sooner = setting.targets[query.candidates[i + 1]];
                    for (u32 line = 0; line < 6; ++line)
                        prefetch(sooner.all_arcs[outgoing] + sooner.start[outgoing][sooner.order * line / 6]);
                }
                matcher->match(query.candidates[i], matches);
                if (!matches.count) continue;
                own.graphs.push_back(query.candidates[i]);
                own.counts.push_back(matches.count);
                own.mappings.insert(own.mappings.end(), matches.mappings.begin(), matches.mappings.end());
                if (own.graphs.size() == query.max_hits) break;
            }
            hits += own.graphs.size();
        }
    });
    SetHits all;
    for (const SetHits& part : found) {
        const size_t taken = size_t(std::min<u64>(part.graphs.size(), query.max_hits - all.graphs.size()));
        size_t mapped = 0;
        for (size_t i = 0; i < taken; ++i) mapped += query.record ? part.counts[i] * query.pattern.order() : 0;
        std::copy_n(part.graphs.begin(), taken, std::back_inserter(all.graphs));
        std::copy_n(part.counts.begin(), taken, std::back_inserter(all.counts));
        std::copy_n(part.mappings.begin(), mapped, std::back_inserter(all.mappings));
    }
    return all;
}

}  // namespace gmpipe
