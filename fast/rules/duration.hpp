// A limit on the time from leaving until being back. It takes two slots, as a vehicle can avoid
// waiting by leaving later.
//
// Let a path have the earliest start t at its last site, the latest departure L that keeps its
// windows, and the least duration D. If it leaves at d <= L, that service starts at max(t, d + D).
// An arc of length x to a window [a, b] then gives
//
//     D' = max(D + x, a - L)        L' = min(L, b - D - x)
//
// Backwards the same holds with times negated, so L becomes the earliest return E. Two halves that
// fit by their windows last max(D1 + x + D2, E - L) together.
#pragma once

#include <algorithm>
#include <array>

#include "fast/rules/resource.hpp"

namespace fvrptw::fast {

class Duration {
 public:
  /// D, and how far L lies before the last departure that the depot allows.
  enum Slot { kElapsed, kEarlier, kSlots };

  Duration(Time limit, Time last_departure, Time first_return)
      : limit_(limit), last_departure_{last_departure, -first_return} {}

  [[nodiscard]] std::int64_t most(int slot) const {
    return (slot == kElapsed ? limit_
                             : limit_ + last_departure_[kForward] + last_departure_[kBackward])
        .value();
  }
  [[nodiscard]] static bool grows_by_driving() { return true; }
  static void add(std::int64_t* slots, const Drive& drive) {
    slots[kElapsed] += drive.transit.value();
  }
  void add(std::int64_t* slots, const Service& service) const {
    const Time last = last_departure_[service.direction];
    const Time departure = last - Time{slots[kEarlier]};
    const Time on_arrival{slots[kElapsed]};
    slots[kElapsed] = (service.window.start_after(departure, on_arrival) - departure).value();
    slots[kEarlier] = std::max(slots[kEarlier], (last + on_arrival - service.window.due).value());
  }

 private:
  Time limit_;
  std::array<Time, 2> last_departure_;  ///< By direction.
};

}  // namespace fvrptw::fast
