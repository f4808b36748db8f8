#include "indexing/fingerprints.hpp"

#include <array>

#include "core/bits.hpp"
#include "core/buffer.hpp"

namespace gmpipe {
namespace {

constexpr u32 max_path = 6, max_ring = 8, max_counted_path = 4;
// A graph with more features than this has every bit set; as a query, it keeps the bits found so far.
constexpr u32 max_steps = 200'000;
constexpr u64 multiplier = 0x9e3779b97f4a7c15;

class Fingerprinter {
public:
    using Bits = std::array<u64, fingerprint_bits / 64>;

    // False if the graph had too many features.
    bool run(GraphView graph, LabelHashes hashes) {
        adjacency_.assign(graph);
        hashes_ = hashes;
        atoms_.clear();
        for (u32 label : graph.labels) atoms_.push_back(hashes.vertices[label]);
        on_path_.assign(graph.order(), 0);
        bits.fill(0);
        counted_.clear();
        steps_ = 0;
        for (u32 vertex = 0; vertex < graph.order() && steps_ < max_steps; ++vertex) {
            counted_.push_back(atoms_[vertex]);
            add_stars(vertex);
            root_ = vertex;
            walk(vertex, 0, atoms_[vertex], atoms_[vertex], 1, 0, vertex);
        }
        add_counts();
        return steps_ < max_steps;
    }

    Bits bits;

private:
    void add(u64 feature) { set_bit(bits.data(), u32(mix(feature) % fingerprint_bits)); }

    u64 arm(const Adjacency::Arc& arc) const { return mix(hashes_.edges[arc.label] * multiplier + atoms_[arc.to]); }

    // Paths hash by a polynomial read from either end; rings by the sum of their edges. A path
    // is taken from its lower end and a ring from its `least` vertex, so counts follow subgraphs.
    void walk(u32 vertex, u32 length, u64 forward, u64 backward, u64 power, u64 ring, u32 least) {
        if (++steps_ >= max_steps) return;
        on_path_[vertex] = 1;
        power *= multiplier;
        for (const auto& arc : adjacency_[vertex]) {
            const u64 bond = hashes_.edges[arc.label], atom = atoms_[arc.to];
            const u64 longer_ring = ring + bond * (atoms_[vertex] + atom);
            if (on_path_[arc.to]) {
                if (arc.to == root_ && length > 1 && least == root_) counted_.push_back(mix(longer_ring) + length);
                continue;
            }
            if (length + 1 >= max_ring || (length >= max_path && std::min(least, arc.to) < root_)) continue;
            const u64 onward = (forward * multiplier + bond) * multiplier + atom;
            const u64 back = backward + bond * power + atom * power * multiplier;
            if (arc.to > root_ && length < max_counted_path)
                counted_.push_back(std::min(onward, back));
            else if (arc.to > root_ && length < max_path)
                add(std::min(onward, back));
            walk(arc.to, length + 1, onward, back, power * multiplier, longer_ring, std::min(least, arc.to));
        }
        on_path_[vertex] = 0;
    }

    // Three edges at a vertex: alone, with a fourth, and with one of them lengthened by one or two.
    void add_stars(u32 vertex) {
        const auto arcs = adjacency_[vertex];
        for (size_t i = 0; i < arcs.size(); ++i)
            for (size_t j = i + 1; j < arcs.size(); ++j)
                for (size_t k = j + 1; k < arcs.size(); ++k) {
                    if ((steps_ += u32(arcs.size())) >= max_steps) return;
                    const u64 star = mix(atoms_[vertex]) + arm(arcs[i]) + arm(arcs[j]) + arm(arcs[k]);
                    counted_.push_back(star);
                    for (size_t l = k + 1; l < arcs.size(); ++l) add(star + arm(arcs[l]));
                    auto is_outside = [&](u32 other) {
                        return other != vertex && other != arcs[i].to && other != arcs[j].to && other != arcs[k].to;
                    };
                    for (const auto& first : {arcs[i], arcs[j], arcs[k]})
                        for (const auto& second : adjacency_[first.to]) {
                            if (!is_outside(second.to)) continue;
                            const u64 longer = mix(star + mix(arm(first))) + arm(second);
                            add(longer);
                            steps_ += adjacency_.degree(second.to);
                            for (const auto& third : adjacency_[second.to])
                                if (is_outside(third.to)) add(mix(longer) + arm(third));
                            if (steps_ >= max_steps) return;
                        }
                }
    }

    // A bit for each of the counts 1, 2, 3, 4, 6, 9, 13, ... that a feature reaches.
    void add_counts() {
        std::ranges::sort(counted_);
        for (size_t begin = 0, end = 0; begin < counted_.size(); begin = end) {
            while (end < counted_.size() && counted_[end] == counted_[begin]) ++end;
            for (size_t count = 1; count <= end - begin; count += std::max<size_t>(1, count / 2))
                add(counted_[begin] + count * multiplier);
        }
    }

    Adjacency adjacency_;
    LabelHashes hashes_;
    std::vector<u64> atoms_, counted_;
    std::vector<u8> on_path_;
    u32 root_ = 0, steps_ = 0;
};

}  // namespace

std::vector<u64> fingerprint_rows(const GraphSet& graphs, LabelHashes hashes, Control& control) {
    const size_t words = words_for(graphs.size());
    std::vector<u64> rows(fingerprint_bits * words);
    std::vector<PerWorker<Fingerprinter>> fingerprinters(control.threads);
    parallel_for(control, words, 8, [&](size_t word, u32 worker) {
        Fingerprinter& fingerprinter = fingerprinters[worker];
        std::vector<u64> column(fingerprint_bits);
        for (u32 graph = u32(64 * word); graph < std::min<size_t>(graphs.size(), 64 * word + 64); ++graph) {
            if (!fingerprinter.run(graphs[graph], hashes)) fingerprinter.bits.fill(~u64{0});
            for_each_bit(fingerprinter.bits.data(), fingerprint_bits / 64, [&](u32 row) { column[row] |= bit(graph); });
        }
        for (u32 row = 0; row < fingerprint_bits; ++row) rows[row * words + word] = column[row];
    });
    return rows;
}

std::vector<u32> screen(GraphView query, LabelHashes hashes, std::span<const u64> rows, std::span<const u32> weights,
                        u32 graph_count) {
    Fingerprinter fingerprinter;
    fingerprinter.run(query, hashes);
    std::vector<u32> order;
    for_each_bit(fingerprinter.bits.data(), fingerprint_bits / 64, [&](u32 row) { order.push_back(row); });
    std::ranges::sort(order, {}, [&](u32 row) { return weights[row]; });

    const u32 words = words_for(graph_count);
    std::vector<u64> bits(words, ~u64{0});
    std::vector<u32> live(words);  // the words that are not yet zero
    for (u32 w = 0; w < words; ++w) live[w] = w;
    if (graph_count % 64) bits.back() = bit(graph_count) - 1;
    for (u32 row : order) {
        const u64* values = rows.data() + size_t{row} * words;
        size_t kept = 0;
        for (u32 w : live) {
            live[kept] = w;
            kept += (bits[w] &= values[w]) != 0;
        }
        live.resize(kept);
    }
    std::vector<u32> candidates;
    for_each_bit(bits.data(), words, [&](u32 graph) { candidates.push_back(graph); });
    return candidates;
}

}  // namespace gmpipe
