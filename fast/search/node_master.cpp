#include "fast/search/node_master.hpp"

namespace fvrptw::fast {
namespace {

constexpr std::size_t kProximalColumnsPerSite = 12;
constexpr std::size_t kProximalColumnsPerSiteInPool = 6;

}  // namespace

void NodeMaster::restart() {
  prefers_proximal() ? start_proximal(*node_.master) : start_simplex(*node_.master);
}

Node NodeMaster::snapshot() const {
  Node copy = node_;
  copy.master = std::make_shared<const MasterState>(master_->state());
  if (is_centred_)
    copy.centre = std::make_shared<const Duals>(dynamic_cast<ProximalMaster&>(*master_).duals());
  return copy;
}

SimplexMaster& NodeMaster::simplex() {
  if (is_approximate()) start_simplex(master_->state());
  return dynamic_cast<SimplexMaster&>(*master_);
}

ProximalMaster& NodeMaster::proximal() {
  if (!is_approximate()) start_proximal(master_->state());
  auto& proximal = dynamic_cast<ProximalMaster&>(*master_);
  proximal.centre_on(*node_.centre);
  is_centred_ = true;
  return proximal;
}

void NodeMaster::start_simplex(const MasterState& state) {
  is_centred_ = false;
  const Settings& settings = context_.settings;
  const auto spare = static_cast<int>(node_.pool ? settings.pool_columns : settings.spare_columns);
  master_ = std::make_unique<SimplexMaster>(empty_rows(), state, spare,
                                            static_cast<int>(settings.dense_rows));
}

void NodeMaster::start_proximal(const MasterState& state) {
  is_centred_ = false;
  const std::size_t per_site = node_.pool ? kProximalColumnsPerSiteInPool : kProximalColumnsPerSite;
  master_ = std::make_unique<ProximalMaster>(
      empty_rows(), state, per_site * context_.problem.sites,
      static_cast<double>(context_.settings.proximal_momentum) / 100);
}

MasterRows NodeMaster::empty_rows() const {
  return {context_.problem, node_.fleet, node_.pool ? CutMemory::full : CutMemory::limited};
}

}  // namespace fvrptw::fast
