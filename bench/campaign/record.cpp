#include "bench/campaign/record.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "model/hold.hpp"
#include "model/text/json.hpp"

namespace fvrptw::bench {
namespace {

using Json = nlohmann::json;
using Outcome = oracle::Verdict::Outcome;

constexpr int kNewestFormat = 3;
constexpr int kMostDecimals = 18;
/// The library copies and prints a value by recursion. A record needs three levels.
constexpr int kDeepest = 32;

bool nests_too_deep(std::string_view json) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t at = 0; at < json.size() && depth <= kDeepest; ++at) {
    const char letter = json[at];
    if (letter == '"') quoted = !quoted;
    if (quoted && letter == '\\') ++at;
    if (!quoted && (letter == '[' || letter == '{')) ++depth;
    if (!quoted && (letter == ']' || letter == '}')) --depth;
  }
  return depth > kDeepest;
}

template <class T>
std::optional<T> optional_field(const Json& object, const char* name) {
  const auto found = object.find(name);
  if (found == object.end() || found->is_null()) return std::nullopt;
  return found->get<T>();
}

template <class Enum>
Enum named(const Json& json, std::initializer_list<Enum> values) {
  const auto name = json.get<std::string>();
  for (const Enum value : values) {
    if (to_string(value) == name) return value;
  }
  throw InputError(fmt::format("unknown word {}", json.dump()));
}

json::Value numbers_by_name(const decltype(Statistics::counters)& numbers) {
  json::Members members;
  for (const auto& [name, number] : numbers) members.push_back({name, number});
  return json::object(members);
}

json::Value flags_json(const ReadOptions& flags) {
  json::Members members;
  if (flags.customers) members.push_back({"customers", *flags.customers});
  if (flags.capacity) members.push_back({"capacity", flags.capacity->value()});
  if (flags.height) members.push_back({"height", flags.height->value()});
  if (!flags.pattern.empty()) members.push_back({"pattern", flags.pattern});
  if (flags.vehicles) members.push_back({"vehicles", *flags.vehicles});
  if (flags.unlimited_vehicles) members.push_back({"unlimited_vehicles", true});
  if (flags.delivery) members.push_back({"delivery", true});
  if (flags.rounding) members.push_back({"rounding", to_string(*flags.rounding)});
  if (flags.fixed_cost) members.push_back({"fixed_cost", *flags.fixed_cost});
  if (flags.max_duration) members.push_back({"max_duration", *flags.max_duration});
  if (flags.serve_most) members.push_back({"serve_most", true});
  if (!flags.heights.empty()) members.push_back({"heights", format_heights(flags.heights)});
  if (flags.heavy_size) members.push_back({"heavy_size", flags.heavy_size->value()});
  if (flags.fragile_size) members.push_back({"fragile_size", flags.fragile_size->value()});
  if (flags.no_stacking) members.push_back({"no_stacking", true});
  return json::object(members);
}

ReadOptions parse_flags(const Json& json) {
  ReadOptions flags;
  flags.customers = optional_field<int>(json, "customers");
  const auto load = [&](const char* name) {
    return json.contains(name) ? std::optional(Load{json.at(name).get<std::int64_t>()})
                               : std::nullopt;
  };
  flags.capacity = load("capacity");
  flags.height = load("height");
  flags.heavy_size = load("heavy_size");
  flags.fragile_size = load("fragile_size");
  if (json.contains("heights"))
    flags.heights = parse_heights(json.at("heights").get<std::string>());
  flags.no_stacking = json.value("no_stacking", false);
  flags.pattern = json.value("pattern", "");
  flags.vehicles = optional_field<int>(json, "vehicles");
  flags.unlimited_vehicles = json.value("unlimited_vehicles", false);
  flags.delivery = json.value("delivery", false);
  if (json.contains("rounding")) {
    flags.rounding =
        named(json.at("rounding"), {Rounding::dimacs, Rounding::nearest, Rounding::exact});
  }
  flags.fixed_cost = optional_field<double>(json, "fixed_cost");
  flags.max_duration = optional_field<double>(json, "max_duration");
  flags.serve_most = json.value("serve_most", false);
  return flags;
}

void add_job(json::Members& members, const Job& job) {
  members.push_back({"list", job.list});
  members.push_back({"instance", job.name()});
  members.push_back({"file", job.file.string()});
  members.push_back({"flags", flags_json(job.flags)});
  members.push_back({"algorithm", to_string(job.method.algorithm)});
  members.push_back({"settings", numbers_by_name(job.method.settings)});
  members.push_back({"seed", job.method.seed});
  members.push_back({"threads", job.method.threads});
  if (job.method.gap) members.push_back({"gap", *job.method.gap});
  members.push_back({"time_limit", job.time_limit});
  if (job.memory_limit) members.push_back({"memory_limit", *job.memory_limit});
}

Job parse_job(const Json& json) {
  Job job;
  job.list = json.at("list").get<std::string>();
  job.file = json.at("file").get<std::string>();
  job.flags = parse_flags(json.at("flags"));
  job.method.algorithm = named(json.at("algorithm"), {Algorithm::tuned, Algorithm::paper_pp,
                                                      Algorithm::paper_mp, Algorithm::heuristic});
  json.at("settings").get_to(job.method.settings);
  json.at("seed").get_to(job.method.seed);
  json.at("threads").get_to(job.method.threads);
  job.method.gap = optional_field<double>(json, "gap");
  job.time_limit = optional_field<double>(json, "time_limit");
  job.memory_limit = optional_field<std::size_t>(json, "memory_limit");
  job.verify = json.contains("check");
  return job;
}

void add_usage(json::Members& members, const Usage& usage) {
  const auto to_microseconds = [](double seconds) { return std::round(seconds * 1e6) / 1e6; };
  members.push_back({"wall_seconds", to_microseconds(usage.wall_seconds)});
  members.push_back({"cpu_seconds", to_microseconds(usage.cpu_seconds)});
  members.push_back({"peak_bytes", usage.peak_bytes});
}

Usage parse_usage(const Json& json) {
  return {.wall_seconds = json.at("wall_seconds").get<double>(),
          .cpu_seconds = json.at("cpu_seconds").get<double>(),
          .peak_bytes = json.at("peak_bytes").get<std::int64_t>()};
}

json::Value check_json(const CertificateCheck& check) {
  json::Members members;
  members.push_back({"verdict", to_string(check.outcome)});
  members.push_back({"message", check.message});
  members.push_back({"certificate_bytes", check.certificate_bytes});
  add_usage(members, check.usage);
  return json::object(members);
}

CertificateCheck parse_check(const Json& json) {
  return {.outcome = named(json.at("verdict"),
                           {Outcome::verified, Outcome::rejected, Outcome::not_verified}),
          .message = json.at("message").get<std::string>(),
          .certificate_bytes = json.at("certificate_bytes").get<std::int64_t>(),
          .usage = parse_usage(json)};
}

Record from_json(const Json& json) {
  if (json.at("format") != 1 && json.at("format") != 2 && json.at("format") != kNewestFormat) {
    throw InputError(fmt::format("its format is {}, and this version reads formats 1 to {}",
                                 json.at("format").dump(), kNewestFormat));
  }
  Record record{.job = parse_job(json)};
  json.at("fingerprint").get_to(record.fingerprint);
  json.at("decimals").get_to(record.decimals);
  if (record.decimals < 0 || record.decimals > kMostDecimals) {
    throw InputError(fmt::format("{} decimals", record.decimals));
  }
  if (json.contains("failure")) {
    record.failure = named(json.at("failure"), {Failure::rejected, Failure::crashed});
    json.at("error").get_to(record.error);
  }
  record.status = named(json.at("status"),
                        {Status::optimal, Status::feasible, Status::infeasible, Status::unknown});
  if (json.contains("stopped_by")) {
    record.stopped_by = named(json.at("stopped_by"), {StopReason::time, StopReason::memory,
                                                      StopReason::signal, StopReason::gap});
  }
  if (json.contains("warnings")) json.at("warnings").get_to(record.warnings);
  record.cost = optional_field<double>(json, "cost");
  if (record.optimal() && !record.cost) throw InputError("it is optimal but has no cost");
  record.lower_bound = optional_field<double>(json, "lower_bound");
  record.root_bound = optional_field<double>(json, "root_bound");
  json.at("nodes").get_to(record.nodes);
  json.at("counters").get_to(record.counters);
  json.at("routes").get_to(record.routes);
  if (json.contains("vehicles")) json.at("vehicles").get_to(record.vehicles);
  if (json.contains("unserved")) json.at("unserved").get_to(record.unserved);
  record.left_out = optional_field<int>(json, "left_out");
  record.usage = parse_usage(json);
  if (json.contains("check")) record.check = parse_check(json.at("check"));
  return record;
}

}  // namespace

std::string format_record(const Record& record) {
  json::Members members;
  members.push_back({"format", kNewestFormat});
  members.push_back({"version", FVRPTW_VERSION});
  add_job(members, record.job);
  members.push_back({"fingerprint", record.fingerprint});
  members.push_back({"decimals", record.decimals});
  if (record.failed()) {
    members.push_back({"failure", to_string(record.failure)});
    members.push_back({"error", record.error});
  }
  members.push_back({"status", to_string(record.status)});
  if (record.stopped_by) members.push_back({"stopped_by", to_string(*record.stopped_by)});
  if (!record.warnings.empty()) members.push_back({"warnings", record.warnings});
  members.push_back({"cost", record.cost});
  members.push_back({"lower_bound", record.lower_bound});
  members.push_back({"root_bound", record.root_bound});
  members.push_back({"nodes", record.nodes});
  add_usage(members, record.usage);
  if (record.check) members.push_back({"check", check_json(*record.check)});
  members.push_back({"counters", numbers_by_name(record.counters)});
  members.push_back({"routes", record.routes});
  if (!record.vehicles.empty()) members.push_back({"vehicles", record.vehicles});
  if (!record.unserved.empty()) members.push_back({"unserved", record.unserved});
  if (record.left_out) members.push_back({"left_out", *record.left_out});
  return json::object(members).text + '\n';
}

Record parse_record(std::string_view line, std::string_view where) {
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("{}: not a campaign's record: {}", where, cause));
  };
  if (nests_too_deep(line)) {
    throw refusal(fmt::format("JSON is nested beyond the limit of {} levels", kDeepest));
  }
  const Json json = Json::parse(line, nullptr, false);
  if (!json.is_object()) throw refusal("the line is not a JSON object");
  try {
    return from_json(json);
  } catch (const InputError& error) {
    throw refusal(error.what());
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw refusal(message.substr(message.find("] ") + 2));
  }
}

bool is_torn(std::string_view line) {
  if (line.empty()) return false;
  // After a power cut, a file may have its new length and zeros for its new bytes.
  line = line.substr(0, line.find('\0'));
  return kRecordStart.starts_with(line.substr(0, kRecordStart.size())) && !Json::accept(line);
}

std::string_view to_string(Failure failure) {
  if (failure == Failure::none) return "none";
  return failure == Failure::rejected ? "rejected" : "crashed";
}

std::string_view to_string(Outcome outcome) {
  if (outcome == Outcome::verified) return "verified";
  return outcome == Outcome::rejected ? "rejected" : "not verified";
}

}  // namespace fvrptw::bench
