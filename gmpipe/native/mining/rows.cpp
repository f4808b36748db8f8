#include "mining/rows.hpp"

#include <cstring>

namespace gmpipe {
namespace {

constexpr size_t max_spellings = 1 << 18, rows_per_task = 2048;

// Offers the components of given graphs as if they had been mined.
class GivenGraphs final : public Miner {
public:
    explicit GivenGraphs(const GraphSet& graphs) : graphs_(graphs) {}

    void fill(Batch& batch) override {
        std::vector<u32> vertices, ids;
        for (u32 graph = 0; graph < graphs_.size(); ++graph) {
            ids.clear();
            for (Graph& component : canonical_components(graphs_[graph], vertices)) {
                ids.push_back(u32(components_.size()));
                components_.push_back(std::move(component));
            }
            batch.add(ids, 0, 0);
        }
    }

    void component(u32 id, Graph& graph) const override { graph = components_[id]; }

private:
    const GraphSet graphs_;
    std::vector<Graph> components_;
};

}  // namespace

RowWriter::RowWriter(const Miner& miner, std::vector<Alphabet> alphabets, Control& control)
    : miner_(miner), alphabets_(std::move(alphabets)), control_(control), scratch_(control.threads) {}

// Also replaces the batch's component ids by their places in `spellings_`.
void RowWriter::spell_new_components(Batch& batch) {
    if (spellings_.size() > max_spellings) {
        for (const Spelling& spelling : spellings_) place_[spelling.id] = none;
        spellings_.clear();
    }
    const size_t known = spellings_.size();
    for (u32& id : batch.components) {
        if (id >= place_.size()) place_.resize(2 * size_t{id} + 1, none);
        if (place_[id] == none) {
            place_[id] = u32(spellings_.size());
            spellings_.push_back({id, 0, 0, {}});
        }
        id = place_[id];
    }
    parallel_for(control_, spellings_.size() - known, 256, [&](size_t index, u32 worker) {
        Spelling& spelling = spellings_[known + index];
        auto& [graph, canonical, search, writer, text] = static_cast<Scratch&>(scratch_[worker]);
        miner_.component(spelling.id, graph);
        search.canonicalise(graph, canonical);
        spelling.vertices = u32(graph.labels.size());
        spelling.edges = u32(graph.edges.size());
        spelling.texts.reserve(alphabets_.size());
        for (const Alphabet& alphabet : alphabets_) {
            text.clear();
            writer.write(canonical, alphabet, text);
            spelling.texts.push_back(text);
        }
    });
}

Rows RowWriter::write(Batch& batch) {
    spell_new_components(batch);
    const size_t count = batch.size();
    Rows rows;
    for (auto* column : {&rows.vertices, &rows.edges, &rows.components}) column->resize(count);
    rows.texts.assign(alphabets_.size(), {std::vector<u32>(count + 1), {}});
    auto parts_of = [&](size_t row) {
        return std::span(batch.components.data() + batch.component_start[row],
                         batch.components.data() + batch.component_start[row + 1]);
    };
    parallel_for(control_, count, rows_per_task, [&](size_t row, u32) {
        const std::span<u32> parts = parts_of(row);
        std::ranges::sort(parts, [&](u32 left, u32 right) {
            const Spelling &first = spellings_[left], &second = spellings_[right];
            return left != right && written_before(first.edges, first.texts[0], second.edges, second.texts[0]);
        });
        for (u32 part : parts) {
            const Spelling& spelling = spellings_[part];
            rows.vertices[row] += spelling.vertices;
            rows.edges[row] += spelling.edges;
            for (size_t i = 0; i < alphabets_.size(); ++i)
                rows.texts[i].start[row + 1] += u32(spelling.texts[i].size()) + (rows.components[row] > 0);
            ++rows.components[row];
        }
    });
    for (TextColumn& column : rows.texts) {
        u64 total = 0;
        for (u32& start : column.start) start = u32(total += start);
        if (total >> 31) throw LimitReached("memory");  // Arrow's offsets are signed
        column.bytes.assign(total, '.');
    }
    parallel_for(control_, count, rows_per_task, [&](size_t row, u32) {
        for (size_t i = 0; i < alphabets_.size(); ++i) {
            size_t at = rows.texts[i].start[row];
            for (u32 part : parts_of(row)) {
                const std::string& text = spellings_[part].texts[i];
                std::memcpy(rows.texts[i].bytes.data() + at, text.data(), text.size());
                at += text.size() + 1;
            }
        }
    });
    return rows;
}

std::vector<TextColumn> spell_graphs(const GraphSet& graphs, std::vector<Alphabet> alphabets, Control& control) {
    GivenGraphs given(graphs);
    Batch batch;
    given.fill(batch);
    return RowWriter(given, std::move(alphabets), control).write(batch).texts;
}

}  // namespace gmpipe
