#include "oracle/certificate/prices.hpp"

#include <algorithm>
#include <set>

namespace fvrptw::oracle {

void require_valid(const proof::Cut& cut, int customers) {
  std::set<int> seen;
  for (const int customer : std::visit([](const auto& any) { return any.customers; }, cut)) {
    require(customer >= 1 && customer <= customers, "it names a customer that doesn't exist");
    require(seen.insert(customer).second, "it names a customer twice");
  }
  const auto* rank_one = std::get_if<proof::RankOneCut>(&cut);
  if (rank_one == nullptr) return;
  require(rank_one->denominator >= 1, "its denominator is not positive");
  require(rank_one->numerators.size() == seen.size(), "it needs a numerator for each customer");
  for (const int numerator : rank_one->numerators) require(numerator >= 0, "a negative numerator");
  std::vector<int> sites = rank_one->memory_sites;
  for (const auto& [a, b] : rank_one->memory_edges) sites.insert(sites.end(), {a, b});
  for (const int site : sites)
    require(site >= 0 && site <= customers, "its memory is out of range");
}

Prices::Prices(const Instance& instance, const std::vector<proof::Cut>& cuts,
               const proof::Duals& duals, Effort& effort)
    : scale(duals.scale), site_dual{duals.fleet} {
  require(scale >= 1, "the scale is not positive");
  require(std::ssize(duals.customers) == instance.customers(), "each customer needs one dual");
  if (duals.cuts.size() > 1U << 16) throw OutOfReach("a step has more than 65,536 cut duals");
  for (const std::int64_t dual : duals.customers) total += site_dual.emplace_back(dual);

  std::vector<proof::CutDual> capacity_duals;
  for (const proof::CutDual& dual : duals.cuts) {
    require(dual.cut >= 0 && dual.cut < std::ssize(cuts), "a dual names a cut that doesn't exist");
    require(dual.value >= 0, "a cut's dual is negative");
    if (dual.value == 0) continue;
    if (const auto* cut = std::get_if<proof::RankOneCut>(&cuts[dual.cut])) {
      add_field(*cut, dual.value);
    } else {
      capacity_duals.push_back(dual);
    }
  }
  capacity_words = divide_up<std::size_t>(capacity_duals.size(), 64);
  effort.poll(bytes() + site_dual.size() * (words + capacity_words) * sizeof(Word));
  numerators.resize(site_dual.size() * words);
  for (const Field& field : fields) add_numerators(field);

  members.resize(site_dual.size() * capacity_words);
  for (std::size_t bit = 0; bit < capacity_duals.size(); ++bit) {
    Load demand;
    for (const int member : std::get<proof::CapacityCut>(cuts[capacity_duals[bit].cut]).customers) {
      members[member * capacity_words + bit / 64] |= Word{1} << (bit % 64);
      demand += instance.sites[member].demand();
    }
    value.push_back(capacity_duals[bit].value);
    total += Wide{value.back()} * divide_up(demand.value(), instance.capacity.value());
  }
}

void Prices::add_field(const proof::RankOneCut& cut, std::int64_t dual) {
  const auto divisor = static_cast<Word>(cut.denominator);
  const int width = static_cast<int>(std::bit_width(divisor - 1)) + 1;
  if (bits_used_ + width > 64) {
    bits_used_ = 0;
    ++words;
    flags.resize(words);
    bias.resize(words);
    value.resize(64 * words);
    denominator.resize(64 * words);
  }
  const int flag = bits_used_ + width - 1;
  flags.back() |= Word{1} << flag;
  bias.back() |= (Word{1} << flag) - (divisor << bits_used_);
  value[64 * (words - 1) + flag] = dual;
  denominator[64 * (words - 1) + flag] = divisor << bits_used_;
  fields.push_back({&cut, words - 1, ((Word{1} << width) - 1) << bits_used_});
  bits_used_ += width;
}

void Prices::add_numerators(const Field& field) {
  const proof::RankOneCut& cut = *field.cut;
  const Wide dual = sum(field.word, field.bits & flags[field.word]);
  std::int64_t all = 0;
  for (std::size_t row = 0; row < cut.customers.size(); ++row) {
    all += cut.numerators[row];
    // Whole multiples of the denominator are charged on every visit, whatever the remainder.
    site_dual[cut.customers[row]] -= dual * (cut.numerators[row] / cut.denominator);
    numerators[cut.customers[row] * words + field.word] |=
        static_cast<Word>(cut.numerators[row] % cut.denominator) << std::countr_zero(field.bits);
  }
  total -= dual * (all / cut.denominator);
}

Wide Prices::slack(Cost bound, FleetRange fleet) const {
  const Wide fleet_term = site_dual[0] * (site_dual[0] > 0 ? fleet.fewest : fleet.most);
  return scale * (Wide{bound.value()} - 1) - total - fleet_term;
}

Wide Prices::entry_payments(int from, int to) const {
  Wide payments = 0;
  for (std::size_t word = 0; word < capacity_words; ++word) {
    payments += sum(words + word,
                    members[to * capacity_words + word] & ~members[from * capacity_words + word]);
  }
  return payments;
}

Wide Prices::reduced_cost(std::span<const std::uint16_t> customers, Cost cost) const {
  Wide result = Wide{scale} * cost.value() - site_dual[0];
  for (const int customer : customers) result -= site_dual[customer];
  for (std::size_t word = 0; word < words; ++word) {
    Word remainders = 0;
    for (const int customer : customers) result += visit(customer, word, remainders);
  }
  for (std::size_t word = 0; word < capacity_words; ++word) {
    Word met = 0;
    for (const int customer : customers) met |= members[customer * capacity_words + word];
    result -= sum(words + word, met);
  }
  return result;
}

}  // namespace fvrptw::oracle
