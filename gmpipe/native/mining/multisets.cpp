// Chooses a count for one descriptor after another, keeping the graphs that have so many as a bit
// set. A maximal multiset is closed, so the search leaves a branch as soon as an earlier descriptor
// could be added without losing a graph.
#include "mining/multisets.hpp"

#include "core/bits.hpp"

namespace gmpipe {
namespace {

class Search {
public:
    Search(std::span<const u16> counts, u32 descriptors, u32 min_support, Control& control)
        : min_support_(min_support),
          control_(control),
          more_than_(descriptors),
          counts_(descriptors),
          stack_(descriptors + 1) {
        const u32 graphs = u32(counts.size() / descriptors);
        for (u32 graph = 0; graph < graphs; ++graph) {
            if (graph % 64 == 0) stack_[0].push_back({graph / 64, 0});
            stack_[0].back().bits |= bit(graph);
            for (u32 descriptor = 0; descriptor < descriptors; ++descriptor) {
                auto& sets = more_than_[descriptor];
                for (u32 count = 0; count < counts[size_t{graph} * descriptors + descriptor]; ++count) {
                    if (count == sets.size()) sets.emplace_back(words_for(graphs));
                    set_bit(sets[count].data(), graph);
                }
            }
        }
        choose(0, graphs);
    }

    Multisets result;

private:
    struct Word {
        u32 index;
        u64 bits;
    };
    using SparseBits = std::vector<Word>;

    // How many of `graphs` have one more of the descriptor than is chosen.
    u32 with_one_more(const SparseBits& graphs, u32 descriptor) const {
        if (counts_[descriptor] == more_than_[descriptor].size()) return 0;
        const u64* more = more_than_[descriptor][counts_[descriptor]].data();
        u32 support = 0;
        for (const Word& word : graphs) support += ones(word.bits & more[word.index]);
        return support;
    }

    bool all_have_one_more(const SparseBits& graphs, u32 descriptor) const {
        if (counts_[descriptor] == more_than_[descriptor].size()) return false;
        const u64* more = more_than_[descriptor][counts_[descriptor]].data();
        return std::ranges::none_of(graphs, [&](const Word& word) { return word.bits & ~more[word.index]; });
    }

    void choose(u32 descriptor, u32 support) {
        control_.check();
        if (descriptor == counts_.size()) return finish(support);
        SparseBits& graphs = stack_[descriptor + 1] = stack_[descriptor];
        for (counts_[descriptor] = 0;; ++counts_[descriptor]) {
            const u32 next = with_one_more(graphs, descriptor);
            if (next == support) continue;
            choose(descriptor + 1, support);
            if (next < min_support_) return;
            support = next;
            const u64* more = more_than_[descriptor][counts_[descriptor]].data();
            for (Word& word : graphs) word.bits &= more[word.index];
            std::erase_if(graphs, [](const Word& word) { return !word.bits; });
            for (u32 earlier = 0; earlier < descriptor; ++earlier)
                if (all_have_one_more(graphs, earlier)) return;
        }
    }

    void finish(u32 support) {
        control_.count(1, stack_.back().size());
        for (u32 descriptor = u32(counts_.size()); descriptor--;)
            if (with_one_more(stack_.back(), descriptor) >= min_support_) return;
        result.counts.insert(result.counts.end(), counts_.begin(), counts_.end());
        result.support.push_back(support);
    }

    const u32 min_support_;
    Control& control_;
    std::vector<std::vector<std::vector<u64>>> more_than_;  // by descriptor and count
    std::vector<u32> counts_;
    std::vector<SparseBits> stack_;
};

}  // namespace

Multisets maximal_multisets(std::span<const u16> counts, u32 descriptors, u32 min_support, Control& control) {
    return descriptors ? Search(counts, descriptors, min_support, control).result : Multisets{};
}

}  // namespace gmpipe
