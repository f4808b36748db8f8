// How a running kernel is watched, stopped and spread over threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <limits>
#include <mutex>
#include <stdexcept>
#include <thread>

#include "core/graph.hpp"

namespace gmpipe {

// Unwinds a kernel after someone has set `Control::stop`.
struct Stopped : std::exception {};

// The message names the limit: "patterns", "work" or "memory".
struct LimitReached : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Control {
    u32 threads = 1;
    u64 max_found = std::numeric_limits<u64>::max();  // frequent patterns visited
    u64 max_work = std::numeric_limits<u64>::max();   // the sum of their supports
    std::atomic<bool> stop{false}, paused{false};
    alignas(128) std::atomic<u64> found{0};
    std::atomic<u64> work{0};

    void check() const {
        if (stop.load(std::memory_order_relaxed) || paused.load(std::memory_order_relaxed)) wait_or_stop();
    }

    void wait_or_stop() const {
        while (paused && !stop) std::this_thread::sleep_for(std::chrono::milliseconds(5));
        if (stop) throw Stopped();
    }

    void count(u64 patterns, u64 supports) {
        if (found.fetch_add(patterns, std::memory_order_relaxed) + patterns > max_found) throw LimitReached("patterns");
        if (work.fetch_add(supports, std::memory_order_relaxed) + supports > max_work) throw LimitReached("work");
    }
};

// Runs `body(worker)` on `workers` threads. The first failure stops the rest and is thrown again.
template <class Body>
void run_workers(Control& control, u32 workers, Body&& body) {
    if (workers <= 1) return body(0);
    std::mutex mutex;
    std::exception_ptr failure;
    auto guarded = [&](auto&& step) {
        try {
            step();
        } catch (const Stopped&) {
        } catch (...) {
            const std::lock_guard lock(mutex);
            if (!failure) failure = std::current_exception();
            control.stop = true;
        }
    };
    std::vector<std::thread> threads;
    guarded([&] {
        for (u32 worker = 1; worker < workers; ++worker)
            threads.emplace_back([&, worker] { guarded([&] { body(worker); }); });
        body(0);
    });
    for (std::thread& thread : threads) thread.join();
    if (failure) std::rethrow_exception(failure);
    control.check();
}

// Calls `body(index, worker)` for each index below `count`, handing out `grain` at a time.
template <class Body>
void parallel_for(Control& control, size_t count, size_t grain, Body&& body) {
    std::atomic<size_t> next{0};
    const size_t pieces = (count + grain - 1) / grain;
    run_workers(control, u32(std::min<size_t>(control.threads, pieces)), [&](u32 worker) {
        for (size_t begin; (begin = next.fetch_add(grain)) < count;) {
            control.check();
            for (size_t i = begin; i < std::min(begin + grain, count); ++i) body(i, worker);
        }
    });
}

}  // namespace gmpipe
