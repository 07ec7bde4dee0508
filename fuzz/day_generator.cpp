#include "fuzz/day_generator.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "fuzz/base_generator.hpp"
#include "fuzz/fleet_generator.hpp"

namespace fvrptw::fuzz {
namespace {

constexpr int kMostListedOfAType = 5;

/// With its share in percent. Limits are missing, as add_fleet takes them from short trips.
constexpr std::array<std::pair<Kind, int>, 8> kKindsOfFleets{{{Kind::fixed_costs, 80},
                                                              {Kind::types, 45},
                                                              {Kind::unit_costs, 35},
                                                              {Kind::prizes, 25},
                                                              {Kind::serve_most, 20},
                                                              {Kind::depots, 15},
                                                              {Kind::allowed, 15},
                                                              {Kind::open_ends, 10}}};

class DayBuilder {
 public:
  DayBuilder(Choices& choices, int customers) : draw_(choices), customers_(customers) {}

  Instance build() && {
    std::set<Kind> kinds;
    for (const auto& [kind, share] : kKindsOfFleets) {
      if (draw_.percent(share)) kinds.insert(kind);
    }
    const int depots = kinds.contains(Kind::depots) ? draw_.one_of({1, 1, 2}) : 0;
    instance_.sites.resize(1 + customers_ + depots);
    routes_ = draw_.between(1 + customers_ / 14, 3 + customers_ / 8);
    draw_positions();
    draw_roads();
    draw_orders();
    measure_a_shift();
    draw_windows();
    add_fleet(draw_, kinds, depots, instance_);
    draw_working_hours();
    return std::move(instance_);
  }

 private:
  std::span<Site> orders() { return std::span(instance_.sites).subspan(1); }

  Point near(Point centre, std::int64_t reach) {
    return {centre.x + static_cast<double>(draw_.between(-reach, reach)),
            centre.y + static_cast<double>(draw_.between(-reach, reach))};
  }

  /// A small map has many ties, and a large one plans that differ by a tiny share of their cost.
  void draw_positions() {
    radius_ = draw_.one_of({15, 50, 50, 1000});
    const Point middle{2.0 * static_cast<double>(radius_), 2.0 * static_cast<double>(radius_)};
    std::vector<Point> towns(draw_.between(1, 2 + customers_ / 6));
    for (Point& town : towns) town = near(middle, radius_);
    const std::int64_t spread = radius_ / draw_.one_of({3, 6, 12});
    const int shared = draw_.one_of({0, 0, 20});
    Point last = near(middle, radius_ / 2);
    instance_.sites[0].position = last;
    for (Site& site : orders()) {
      if (!draw_.percent(shared)) {
        last = draw_.percent(20) ? near(middle, radius_) : near(draw_.element(towns), spread);
      }
      site.position = last;
    }
  }

  /// Real roads differ a little by direction, and the shortest is not always the quickest.
  void draw_roads() {
    const auto size = static_cast<int>(instance_.sites.size());
    instance_.cost = Matrix<Cost>(size);
    instance_.travel = Matrix<Time>(size);
    const int detours = draw_.one_of({0, 0, 0, 25});
    const int delays = draw_.one_of({0, 0, 60});
    for (int from = 0; from < size; ++from) {
      for (int to = 0; to < size; ++to) {
        std::int64_t way = distance(*instance_.sites[from].position, *instance_.sites[to].position);
        way += draw_.between(0, way * detours / 100);
        instance_.cost(from, to) = Cost{way};
        instance_.travel(from, to) = Time{way + draw_.between(0, way * delays / 100)};
      }
    }
  }

  void draw_orders() {
    if (draw_.percent(50)) instance_.operation = Operation::delivery;
    const std::int64_t height = draw_.one_of({1, 1, 2, 3, 4});
    const std::int64_t most_items = draw_.one_of({1, 3, 6});
    const std::int64_t most_service = radius_ * draw_.one_of({1, 4, 12}) / 8;
    const std::int64_t most_weight = draw_.one_of({0, 4, 500});
    std::int64_t total = 0;
    for (Site& site : orders()) {
      const std::int64_t items = draw_.between(1, most_items);
      if (height > 1)
        site.fragile = Load{draw_.one_of<std::int64_t>({0, 0, items, draw_.between(0, items)})};
      site.heavy = Load{items} - site.fragile;
      site.service = Time{draw_.between(most_service / 3, most_service)};
      site.weight = Weight{items * draw_.between(most_weight / 4, most_weight)};
      total += items;
    }
    const std::int64_t room = total * draw_.one_of({110, 130, 200, 300}) / (100 * routes_);
    instance_.height = Load{height};
    instance_.capacity = Load{(std::max(room, most_items) + height - 1) / height * height};
  }

  /// Roughly what each of `routes_` vehicles needs, and enough for any one customer.
  void measure_a_shift() {
    Time work;
    Time longest_trip;
    for (int site = 1; site <= instance_.customers(); ++site) {
      Time nearest = instance_.travel(0, site);
      for (int from = 1; from <= instance_.customers(); ++from) {
        if (from != site) nearest = std::min(nearest, instance_.travel(from, site));
      }
      const Time service = instance_.sites[site].service;
      work += nearest + service;
      longest_trip =
          std::max(longest_trip, instance_.travel(0, site) + service + instance_.travel(site, 0));
    }
    shift_ = longest_trip + Time{work.value() / routes_};
  }

  /// The day is longer than a shift, so a vehicle has to choose when to leave.
  void draw_windows() {
    if (draw_.percent(15)) return;
    const Time day{shift_.value() * draw_.one_of({100, 125, 150, 200}) / 100};
    const std::int64_t slots = draw_.one_of({2, 2, 3, 5});
    const int share = draw_.one_of({20, 60, 100});
    const Time opens{shift_.value() / 2};
    const Time slot{day.value() / slots};
    for (Site& site : orders()) {
      const bool has_slot = draw_.percent(share);
      site.ready = opens + (has_slot ? slot * draw_.below(slots) : Time{0});
      site.due = site.ready + (has_slot ? slot : day);
    }
    instance_.sites[0].due = opens + day + shift_;
  }

  void draw_working_hours() {
    const Time shift = shift_ * (instance_.decimals == 0 ? 1 : 10);
    const Time closing = instance_.sites[0].due;
    const bool limits_duration = draw_.percent(70);
    const bool takes_turns =
        instance_.fleet.size() > 1 && closing < kNoDeadline && draw_.percent(30);
    const int dearer = draw_.one_of({1, 3, 10});
    bool early = true;
    for (VehicleType& type : instance_.fleet) {
      type.fixed_cost = type.fixed_cost * dearer;
      if (limits_duration) type.max_duration = shift;
      if (takes_turns && early) type.shift_end = Time{closing.value() * 2 / 3};
      if (takes_turns && !early) type.shift_start = Time{closing.value() / 3};
      early = !early;
    }
  }

  Choices& draw_;
  int customers_;
  std::int64_t routes_ = 1;  ///< That a plan is meant to have.
  std::int64_t radius_ = 0;  ///< Of the map; the scale of all costs and times.
  Time shift_;
  Instance instance_;
};

}  // namespace

Instance draw_day(Choices& choices, int customers) {
  return DayBuilder(choices, customers).build();
}

void list_each_vehicle(Choices& choices, Instance& instance) {
  std::vector<VehicleType> listed;
  for (VehicleType type : instance.fleet) {
    type.numbers.clear();
    const int count = type.count.value_or(0);
    const bool has_few = count > 1 && count <= kMostListedOfAType;
    if (has_few) type.count = 1;
    listed.insert(listed.end(), has_few ? count : 1, type);
  }
  const bool in_any_order = choices.percent(50);
  instance.fleet.clear();
  for (; !listed.empty(); listed.pop_back()) {
    if (in_any_order) std::swap(choices.element(listed), listed.back());
    instance.fleet.push_back(listed.back());
    instance.fleet.back().name = "truck-" + std::to_string(instance.fleet.size());
  }
}

}  // namespace fvrptw::fuzz
