#pragma once

#include <functional>

namespace cutroute {

/// Calls `work(i)` for each i in [0, count) on up to `threads` threads. If any call throws, the exception
/// of the lowest i is rethrown, so that errors too are the same on any number of threads.
void parallel_for(int count, int threads, const std::function<void(int)>& work);

}  // namespace cutroute
