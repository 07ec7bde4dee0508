#include "model/sheet/night.hpp"

#include <algorithm>

namespace fvrptw::sheet {
namespace {

/// In milliseconds since the first midnight. A span with one open end is the point of its other.
struct Hours {
  std::int64_t start = 0;
  std::int64_t end = 0;

  [[nodiscard]] Hours after_days(int days) const {
    return {start + days * kDayLength, end + days * kDayLength};
  }
  /// Negative if they overlap.
  [[nodiscard]] std::int64_t gap_to(Hours other) const {
    return std::max(start - other.end, other.start - end);
  }
  [[nodiscard]] bool meets(Hours other) const { return gap_to(other) < 0; }
};

struct Placed {
  Span* span;
  Hours hours;
  bool names_its_day;  ///< By "+1", or by an hour past 24.
};

bool is_reversed(const Span& span) {
  return span.start.clock && span.end.clock &&
         span.end.clock->milliseconds < span.start.clock->milliseconds;
}

bool is_all_day(const Span& span) {
  if (span.start.clock && span.start.clock->milliseconds > 0) return false;
  if (!span.end.clock) return !span.start.clock || span.of == Span::Of::depot;
  const std::int64_t end = span.end.clock->milliseconds;
  return span.start.clock && end >= kDayLength - 60'000 && end <= kDayLength;
}

/// A night starts in the afternoon or later, and is no swapped pair of daytime hours.
Placed unwrap(Span& span, std::int64_t longest_night) {
  std::optional<ClockTime>& start = span.start.clock;
  std::optional<ClockTime>& end = span.end.clock;
  const bool names_its_day =
      (start && start->milliseconds >= kDayLength) || (end && end->milliseconds > kDayLength);
  if (end && end->milliseconds == 0) end->milliseconds = kDayLength;
  if (is_reversed(span)) {
    end->milliseconds += kDayLength;
    if (start->milliseconds < 13 * kHourLength || is_reversed(span) ||
        end->milliseconds - start->milliseconds > longest_night)
      refuse_as_reversed(span,
                         fmt::format("; if it ends on the next day, write {}+1", span.end.written));
  }
  return {&span,
          {(start ? start : end)->milliseconds, (end ? end : start)->milliseconds},
          names_its_day};
}

/// Those of the depots or, if none says when it opens, of the shifts. One that lies within
/// another's night counts as part of that.
std::optional<Hours> opening_hours(const std::vector<Placed>& all) {
  for (const Span::Of of : {Span::Of::depot, Span::Of::shift}) {
    std::vector<Hours> stated;
    for (const Placed& one : all) {
      if (one.span->of == of && one.span->start.clock && !is_all_day(*one.span))
        stated.push_back(one.hours);
    }
    if (stated.empty()) continue;
    const Hours last = std::ranges::max(stated, {}, &Hours::end);
    Hours hull = last;
    for (const Hours hours : stated) {
      const Hours own =
          hours.after_days(!hours.meets(last) && hours.after_days(1).meets(last) ? 1 : 0);
      hull = {std::min(hull.start, own.start), std::max(hull.end, own.end)};
    }
    return hull;
  }
  return std::nullopt;
}

void place(Placed& one, Hours working) {
  const auto gap = [&](int days) { return one.hours.after_days(days).gap_to(working); };
  // Only a night has a morning on the day before, and that is of use only if vehicles are out then.
  const bool from_yesterday = one.hours.start < kDayLength && gap(-1) < 0;
  const bool is_fixed = one.names_its_day || working.end - working.start > kDayLength;
  const bool meets_today =
      gap(0) < 0 || (working.start == working.end && one.hours.end > working.end);
  if (meets_today && !is_fixed && (from_yesterday || gap(1) < 0)) {
    (one.span->start.clock ? one.span->start : one.span->end)
        .at.fail(
            "these hours may be on either day. Give the depot its hours, write only the part "
            "that is meant, or mark the next day like 02:00+1");
  }
  if (meets_today) return;
  const int days = from_yesterday ? -1 : !one.names_its_day && gap(1) < gap(0) ? 1 : 0;
  one.hours = one.hours.after_days(days);
  for (Moment* moment : {&one.span->start, &one.span->end}) {
    if (moment->clock)
      moment->clock->milliseconds =
          std::max<std::int64_t>(moment->clock->milliseconds + days * kDayLength, 0);
  }
}

}  // namespace

void refuse_as_reversed(const Span& span, std::string_view advice) {
  span.end.at.fail("the time window is reversed: ready at {} but due at {}{}", span.start.written,
                   span.end.written, advice);
}

bool place_on_days(std::span<Span> spans) {
  const bool drives_at_night = std::ranges::any_of(
      spans, [](const Span& span) { return span.of_vehicles() && is_reversed(span); });
  std::vector<Placed> all;
  for (Span& span : spans) {
    if (span.start.clock || span.end.clock)
      all.push_back(unwrap(span, (drives_at_night ? 16 : 12) * kHourLength));
  }
  const std::optional<Hours> opening = opening_hours(all);
  Hours working = opening.value_or(Hours{0, kDayLength});
  for (const bool of_vehicles : {true, false}) {
    const Hours before = working;
    for (Placed& one : all) {
      if (one.span->of_vehicles() != of_vehicles || is_all_day(*one.span)) continue;
      place(one, before);
      if (of_vehicles) working.end = std::max(working.end, one.hours.end);
    }
  }
  const bool past_midnight =
      std::ranges::any_of(all, [](const Placed& one) { return one.hours.end > kDayLength; });
  for (const Placed& one : all) {
    if (!past_midnight || !opening || !is_all_day(*one.span) || !one.span->end.clock) continue;
    if (one.span->start.written == one.span->end.written)
      one.span->end.at.fail("this may be midnight or all day; write 24:00-24:00, or 00:00-24:00");
    one.span->end.clock.reset();
  }
  return past_midnight;
}

}  // namespace fvrptw::sheet
