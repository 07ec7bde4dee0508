#include "fast/search/open_nodes.hpp"

#include <cassert>

namespace fvrptw::fast {
namespace {

/// Calls `visit(address, bytes)` on each large part that the node may share. `bytes()` measures it.
template <class Visit>
void for_each_part(const Node& node, Visit visit) {
  visit(node.master.get(), [&] { return node.master->bytes(); });
  const Neighbourhoods* const neighbourhoods = node.graph.neighbourhoods.get();
  visit(neighbourhoods, [&] { return neighbourhoods->bytes(); });
  if (node.pool) {
    visit(node.pool->table.get(), [&] { return node.pool->table->bytes(); });
    visit(node.pool->routes.get(), [&] { return node.pool->routes->size() * sizeof(RouteId); });
  } else {
    const std::vector<ArcSet>& arcs = *node.graph.arcs;
    visit(&arcs, [&] { return arcs.size() * arcs.front().size() * arcs.front().size(); });
  }
}

}  // namespace

void OpenNodes::add(Node node) {
  for_each_part(node, [&](const void* address, auto bytes) {
    Shared& part = shared_[address];
    if (part.holders++ == 0) bytes_ += part.bytes = bytes();
  });
  bounds_.insert(node.bound);
  by_estimate_.emplace(node.estimate, node.id);
  nodes_.emplace(node.id, std::move(node));
}

Node OpenNodes::take(std::int64_t id) {
  Node node = std::move(nodes_.extract(id).mapped());
  by_estimate_.erase({node.estimate, id});
  bounds_.erase(bounds_.find(node.bound));
  for_each_part(node, [&](const void* address, auto /*bytes*/) {
    const auto part = shared_.find(address);
    if (--part->second.holders > 0) return;
    bytes_ -= part->second.bytes;
    shared_.erase(part);
  });
  assert(by_estimate_.size() == size() && bounds_.size() == size());
  assert(size() > 0 || (shared_.empty() && bytes_ == 0));
  return node;
}

}  // namespace fvrptw::fast
