#include "model/sheet/osrm.hpp"

#include <algorithm>
#include <utility>

#include "model/sheet/degrees.hpp"
#include "model/text/json_events.hpp"
#include "model/text/values.hpp"

namespace fvrptw::sheet {
namespace {

using text::JsonKind;

class OsrmReader : public text::JsonListener {
 public:
  explicit OsrmReader(const Orders& orders) : orders_(orders) {}

  void value(const text::JsonValue& value, const Source& at) override {
    if (depth_ == 1) start_member(value, at);
    if (matrix_ && depth_ == 2) start_row(value, at);
    if (matrix_ && depth_ == 3) store(value, at);
    if (has_waypoints() && depth_ == 2) ++row_;
    if (has_waypoints() && depth_ == 3) in_location_ = value.key == "location";
    if (has_waypoints() && depth_ == 4 && in_location_ && value.kind == JsonKind::number)
      locate(value, at);
    if (member_ == "fallback_speed_cells" && depth_ == 2) ++estimated_;
    if (value.kind == JsonKind::array || value.kind == JsonKind::object) ++depth_;
  }

  void close(const Source& at) override {
    --depth_;
    if (matrix_ && depth_ == 2 && column_ != orders_.size()) refuse_size(at);
    if (matrix_ && depth_ == 1 && row_ + 1 != orders_.size()) refuse_size(at);
  }

  OsrmTable finish(const Source& source) && {
    if (!table_.metres && !table_.seconds)
      source.fail(R"(the JSON is no table of OSRM's: it has neither "distances" nor "durations")");
    if (estimated_ > 0)
      source.warn("OSRM found no road for {} of its values, and estimated them from straight lines",
                  estimated_);
    return std::move(table_);
  }

 private:
  [[nodiscard]] bool has_waypoints() const {
    return member_ == "sources" || member_ == "destinations";
  }

  [[noreturn]] void refuse_size(const Source& at) const {
    at.fail("\"{}\" must have {} rows of {} values: one for each row of the sheet, in its order",
            member_, orders_.size(), orders_.size());
  }

  void start_member(const text::JsonValue& value, const Source& at) {
    member_ = value.key;
    matrix_ = nullptr;
    row_ = -1;
    if (member_ == "code" && value.text != "Ok")
      at.fail("OSRM answered {}, and not with a table", text::excerpt(value.text));
    if ((member_ != "distances" && member_ != "durations") || value.kind == JsonKind::null) return;
    if (value.kind != JsonKind::array) refuse_size(at);
    matrix_ = &(member_ == "distances" ? table_.metres : table_.seconds).emplace(orders_.size());
  }

  void start_row(const text::JsonValue& value, const Source& at) {
    if (value.kind != JsonKind::array || ++row_ == orders_.size()) refuse_size(at);
    column_ = 0;
  }

  void store(const text::JsonValue& value, const Source& at) {
    if (column_ == orders_.size()) refuse_size(at);
    if (value.kind != JsonKind::number && value.kind != JsonKind::null)
      at.fail("a value of \"{}\" is neither a number nor null", member_);
    if (column_ != row_) {
      (*matrix_)(row_, column_) = value.kind == JsonKind::null
                                      ? text::kInfinite
                                      : text::read_bound(value.text, "the value", at);
    }
    ++column_;
  }

  /// OSRM moves each point to the nearest road, which is seldom far, and never nearer to another
  /// site by much.
  void locate(const text::JsonValue& value, const Source& at) {
    constexpr double kToAnyRoad = 0.2;
    constexpr double kToARemoteRoad = 25;
    const double degrees = text::read_decimal(value.text, "the location", at).to_double();
    const std::optional<double> longitude =
        std::exchange(longitude_, longitude_ ? std::nullopt : std::optional(degrees));
    if (!longitude || !orders_.draft.units.degrees || row_ >= orders_.size()) return;
    const auto distance = [&](const DraftSite& site) {
      return great_circle({*longitude, degrees}, site.position->point);
    };
    const double own = distance(orders_.draft.sites[row_]);
    if (own < kToAnyRoad) return;
    if (own < kToARemoteRoad &&
        std::ranges::none_of(
            orders_.draft.sites, [&](const DraftSite& site) { return 4 * distance(site) < own; }))
      return;
    at.fail(
        "location {} of \"{}\" lies {:.1f} km from line {} of the sheet; ask OSRM for the rows in "
        "their order, each as longitude,latitude",
        row_ + 1, member_, own, orders_.row(row_).line);
  }

  const Orders& orders_;
  OsrmTable table_;
  int depth_ = 0;
  std::string member_;
  Matrix<Decimal>* matrix_ = nullptr;
  int row_ = -1;
  int column_ = 0;
  bool in_location_ = false;
  std::optional<double> longitude_;
  std::int64_t estimated_ = 0;
};

}  // namespace

OsrmTable read_osrm(std::string_view content, const Orders& orders, const Source& source) {
  OsrmReader reader(orders);
  text::stream_json(content, reader, source);
  return std::move(reader).finish(source);
}

}  // namespace fvrptw::sheet
