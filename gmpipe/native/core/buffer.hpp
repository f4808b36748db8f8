// Memory for the hot loops: nothing here is initialised, or copied without need.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

#include "core/graph.hpp"

namespace gmpipe {

// An array of trivial items that only grows, and keeps its content when it does.
template <class Item>
class Buffer {
public:
    Item* reserve(size_t count) {
        if (count > capacity_) grow(count);
        return data();
    }

    Item* data() const { return items_.get(); }
    size_t capacity() const { return capacity_; }
    Item& operator[](size_t index) const { return data()[index]; }

private:
    void grow(size_t count) {
        count = std::max(count, capacity_ + capacity_ / 2);
        void* larger = std::realloc(items_.get(), count * sizeof(Item));
        if (!larger) throw std::bad_alloc();
        static_cast<void>(items_.release());
        items_.reset(static_cast<Item*>(larger));
        capacity_ = count;
    }

    struct Free {
        void operator()(void* memory) const { std::free(memory); }
    };
    std::unique_ptr<Item, Free> items_;
    size_t capacity_ = 0;
};

// Hands out 8-byte aligned memory that never moves and is freed all at once.
class Arena {
public:
    // Room for `count` items, which stays free until `take` claims some or all of it.
    template <class Item>
    Item* peek(size_t count) {
        const size_t bytes = rounded(count * sizeof(Item));
        if (bytes > left_) {
            block_bytes_ = std::min(2 * block_bytes_, max_block_bytes);
            left_ = std::max(4 * bytes, block_bytes_);
            next_ = blocks_.emplace_back(new std::byte[left_]).get();
        }
        return reinterpret_cast<Item*>(next_);
    }

    template <class Item>
    Item* take(size_t count) {
        Item* items = peek<Item>(count);
        next_ += rounded(count * sizeof(Item));
        left_ -= rounded(count * sizeof(Item));
        return items;
    }

    template <class Item>
    Item* copy(const Item* items, size_t count) {
        Item* copied = take<Item>(count);
        std::copy_n(items, count, copied);
        return copied;
    }

private:
    static size_t rounded(size_t bytes) { return (bytes + 7) & ~size_t{7}; }
    static constexpr size_t max_block_bytes = size_t{1} << 22;

    std::vector<std::unique_ptr<std::byte[]>> blocks_;
    std::byte* next_ = nullptr;
    size_t left_ = 0, block_bytes_ = size_t{1} << 13;
};

// Keeps one worker's state off its neighbours' cache lines.
template <class State>
struct alignas(128) PerWorker : State {
    using State::State;
};

}  // namespace gmpipe
