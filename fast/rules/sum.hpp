// A resource that only adds up, over a route's sites or over its arcs: a weight, a worth, the
// distance.
#pragma once

#include <memory>
#include <vector>

#include "fast/rules/resource.hpp"
#include "fast/support/arc_table.hpp"

namespace fvrptw::fast {

class Sum {
 public:
  static constexpr int kSlots = 1;

  Sum(std::vector<std::int64_t> of_site, std::int64_t most)
      : of_site_(std::move(of_site)), most_(most) {}
  Sum(ArcTable<std::int64_t> of_arc, std::int64_t most)
      : of_arc_(std::make_shared<const ArcTable<std::int64_t>>(std::move(of_arc))), most_(most) {}

  [[nodiscard]] std::int64_t most(int /*slot*/) const { return most_; }
  [[nodiscard]] bool grows_by_driving() const { return of_arc_ != nullptr; }
  void add(std::int64_t* sum, const Drive& drive) const {
    if (of_arc_) *sum += (*of_arc_)(drive.from, drive.to);
  }
  void add(std::int64_t* sum, const Service& service) const {
    if (!of_arc_) *sum += of_site_[service.site];
  }

 private:
  std::vector<std::int64_t> of_site_;
  std::shared_ptr<const ArcTable<std::int64_t>> of_arc_;
  std::int64_t most_;
};

}  // namespace fvrptw::fast
