#include "canonical/notation.hpp"

namespace gmpipe {
namespace {

void write_ring_number(size_t number, std::string& text) {
    if (number < 10) {
        text += char('0' + number);
        return;
    }
    text += number < 100 ? "%" : "%(";
    text += std::to_string(number);
    if (number >= 100) text += ')';
}

}  // namespace

void NotationWriter::write(GraphView graph, const Alphabet& alphabet, std::string& text) {
    last_child_.assign(graph.order(), none);
    closures_.clear();
    for (u32 i = 0; i < graph.edges.size(); ++i) {
        const Edge& edge = graph.edges[i];
        if (edge.source > edge.target)
            closures_.push_back(i);
        else
            last_child_[edge.source] = edge.target;
    }
    auto write_vertex = [&](u32 vertex) {
        text += alphabet.vertices[graph.labels[vertex]];
        for (size_t ring = 0; ring < closures_.size(); ++ring) {
            const Edge& edge = graph.edges[closures_[ring]];
            if (edge.source == vertex) text += alphabet.edges[edge.label];
            if (edge.source == vertex || edge.target == vertex) write_ring_number(ring + 1, text);
        }
    };
    write_vertex(0);
    for (const Edge& edge : graph.edges) {
        if (edge.source > edge.target) continue;
        if (edge.target != edge.source + 1) text += ')';
        if (last_child_[edge.source] != edge.target) text += '(';
        text += alphabet.edges[edge.label];
        write_vertex(edge.target);
    }
}

}  // namespace gmpipe
