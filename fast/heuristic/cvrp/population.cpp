#include "fast/heuristic/cvrp/population.hpp"

#include <cassert>
#include <utility>

namespace fvrptw::fast::cvrp {
namespace {

int distance_between(const Links& one, const Links& other) {
  int count = 0;
  for (std::size_t site = 1; site < one.size(); ++site) count += one[site] != other[site] ? 1 : 0;
  return count;
}

}  // namespace

double Population::spread() const {
  double sum = 0;
  for (std::size_t i = 1; i < members_.size(); ++i)
    sum += distance_between(members_[i - 1].links, members_[i].links);
  return members_.size() < 2 ? 0 : sum / static_cast<double>(members_.size() - 1);
}

void Population::add(Solution plan) {
  Links links = links_of(plan.routes, sites_);
  members_.push_back({std::move(plan), std::move(links)});
}

void Population::offer(Solution child, int parent) {
  Links links = links_of(child.routes, sites_);
  Member* rival = nullptr;
  for (Member& other : members_) {
    if (&other == &members_[parent] || distance_between(links, other.links) > alike_) continue;
    if (rival == nullptr || other.plan.cost < rival->plan.cost) rival = &other;
  }
  Member& replaced = rival != nullptr ? *rival : members_[parent];
  if (child.cost < replaced.plan.cost) replaced = {std::move(child), std::move(links)};
}

void Population::take_better(const Population& copy) {
  assert(copy.members_.size() == members_.size());
  for (std::size_t i = 0; i < members_.size(); ++i) {
    if (copy.members_[i].plan.cost < members_[i].plan.cost) members_[i] = copy.members_[i];
  }
}

}  // namespace fvrptw::fast::cvrp
