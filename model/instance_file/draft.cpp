#include "model/instance_file/draft.hpp"

#include <algorithm>
#include <charconv>

#include "model/limits.hpp"
#include "model/text/values.hpp"

namespace fvrptw::instance_file {
namespace {

/// The double nearest to a word that is known to be a number, so that positions survive writing.
double to_double(std::string_view word) {
  std::string plain(word.substr(word.starts_with('+') ? 1 : 0));
  std::ranges::replace(plain, ',', '.');
  double value = 0;  // Stays 0 for a number too small for a double.
  std::from_chars(plain.data(), plain.data() + plain.size(), value);
  return value;
}

void keep_arcs(const std::vector<int>& kept, std::optional<Matrix<Decimal>>& arcs) {
  if (!arcs) return;
  Matrix<Decimal> fewer(static_cast<int>(kept.size()));
  for (int from = 0; from < fewer.size(); ++from) {
    for (int to = 0; to < fewer.size(); ++to) fewer(from, to) = (*arcs)(kept[from], kept[to]);
  }
  arcs = std::move(fewer);
}

}  // namespace

void DraftSite::set_position(std::string_view x, std::string_view y, const Source& at) {
  position = Position{.x = text::read_signed(x, "the x coordinate", at),
                      .y = text::read_signed(y, "the y coordinate", at),
                      .point = {to_double(x), to_double(y)}};
}

void DraftSite::set_demand(std::string_view word, const Source& at) {
  demand = text::read_count(word, "the demand", at);
  if (is_depot && demand > 0) {
    at.fail("the depot has a demand of {}; it must be 0, unless this row is not the depot", demand);
  }
}

void DraftSite::set_fragile(std::string_view word, const Source& at) {
  fragile = text::read_count(word, "the number of fragile items", at);
  if (fragile > demand) at.fail("{} fragile items are more than the demand of {}", fragile, demand);
}

void DraftSite::set_window(std::string_view ready_word, std::string_view due_word,
                           const Source& at) {
  ready = text::read_amount(ready_word, "the ready time", at);
  due = text::read_bound(due_word, "the due time", at);
  if (due < ready) {
    at.fail("the time window is reversed: ready at {} but due at {}", ready_word, due_word);
  }
}

void DraftSite::set_service(std::string_view word, const Source& at) {
  service = text::read_amount(word, "the service time", at);
  if (is_depot && service.digits > 0) {
    at.fail("the depot has a service time of {}; write 0 and add it to the depot's ready time",
            word);
  }
}

void DraftSite::set_weight(std::string_view word, const Source& at) {
  weight = text::read_amount(word, "the weight", at);
  if (is_depot && weight.digits > 0) at.fail("the depot has a weight of {}; it must be 0", word);
}

void DraftSite::set_sizes(std::string_view heavy_word, std::string_view fragile_word,
                          const Source& at) {
  heavy_size = text::read_count(heavy_word, "the size of heavy items", at);
  fragile_size = text::read_count(fragile_word, "the size of fragile items", at);
  size_line = at.line();
  if (std::max(heavy_size, fragile_size) > limits::kSize) {
    at.fail("an item's size is above the limit of 10,000");
  }
}

void DraftSite::set_prize(std::string_view word, const Source& at) {
  prize = text::read_amount(word, "the prize", at);
  if (is_depot && prize.digits > 0) at.fail("the depot has a prize of {}; it must be 0", word);
}

int Draft::customers() const {
  return static_cast<int>(std::ranges::count(sites, false, &DraftSite::is_depot));
}

bool Draft::forbids(int from, int to) const {
  return (costs && text::is_infinite((*costs)(from, to))) ||
         (durations && text::is_infinite((*durations)(from, to)));
}

void Draft::keep_sites(const std::vector<int>& kept) {
  std::vector<int> new_number(sites.size(), -1);
  std::vector<DraftSite> chosen;
  for (const int site : kept) {
    new_number[site] = static_cast<int>(chosen.size());
    chosen.push_back(std::move(sites[site]));
  }
  sites = std::move(chosen);
  keep_arcs(kept, costs);
  keep_arcs(kept, durations);
  const auto renumber = [&](int& site) {
    if (site != kEveryDepot) site = new_number[site];
  };
  for (DraftType& type : fleet) {
    DraftVehicle& vehicle = type.vehicle;
    renumber(vehicle.start_depot);
    if (vehicle.end_depot) renumber(*vehicle.end_depot);
    if (!vehicle.allowed) continue;
    std::ranges::for_each(*vehicle.allowed, renumber);
    std::erase(*vehicle.allowed, -1);
  }
}

void require_site_count(std::size_t sites, const Source& at) {
  if (sites > limits::kCustomers + 1) at.fail("more customers than the limit of 2,000");
}

}  // namespace fvrptw::instance_file
