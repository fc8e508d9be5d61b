#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <limits>

#include "front/options/code_source.hpp"
#include "front/options/config_file.hpp"
#include "front/options/link_options.hpp"
#include "front/text/curve_text.hpp"
#include "qcsweep/flow/floor.hpp"
#include "qcsweep/flow/link_text.hpp"

namespace qcsweep::front {
namespace {

const char* doubt_key(rare::Doubt doubt) {
  constexpr std::array kKeys{"few runs", "one run rules", "drift", "count disagrees", "new sets"};
  return kKeys.at(static_cast<std::size_t>(doubt));
}

std::string number_or_null(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "null";
}

std::string verdict_members(const sim::Experiment& experiment, const rare::Verdict& verdict) {
  const sim::EstimatedPoint& point = verdict.point;
  const sim::Coordinates at = sim::coordinates(experiment, point.parameter);
  std::vector<std::string> sets;
  for (const rare::Failure& set : verdict.failures) {
    sets.push_back(
        fmt::format(R"({{"a": {}, "b": {}, "share": {:.4g}, "codeword": {}, "bits": [{}]}})", set.a,
                    set.b, set.share, set.b == 0, fmt::join(set.bits, ", ")));
  }
  std::vector<std::string> doubts;
  for (const rare::Doubt doubt : verdict.doubts) {
    doubts.push_back(fmt::format(R"("{}")", doubt_key(doubt)));
  }
  const bool known = point.fer.value > 0;
  return fmt::format(
      R"("ebn0": {}, "esn0": {}, "probability": {}, {}, {}, "method": "{}", "runs": {}, )"
      R"("frames": {}, "frame_errors": {}, "doubts": [{}], "core_seconds": {:.3f}, "rate": {}, )"
      R"("sets": [{}])",
      number_or_null(at.ebn0), number_or_null(at.esn0), number_or_null(at.probability),
      estimate_members("fer", point.fer, known), estimate_members("ber", point.ber, known),
      point.method, verdict.runs, verdict.tally.frames, verdict.tally.frame_errors,
      fmt::join(doubts, ", "), point.core_seconds, experiment.rate, fmt::join(sets, ", "));
}

std::string floor_json(const flow::FloorResult& result, bool has_goal) {
  const bool crosses = result.crossing.has_value();
  const std::string crossing =
      ", " +
      estimate_members("crossing", result.crossing.value_or(sim::Estimate{}), crosses, crosses);
  std::vector<std::string> objects;
  for (const rare::Verdict& verdict : result.points) {
    objects.push_back(fmt::format("  {{{}{}}}", verdict_members(result.experiment, verdict),
                                  has_goal ? crossing : ""));
  }
  return fmt::format("[\n{}\n]\n", fmt::join(objects, ",\n"));
}

/// At the lowest error rate.
std::string failures_text(const flow::FloorResult& result) {
  constexpr std::size_t kShownKinds = 6;
  constexpr std::size_t kShownBits = 24;
  const rare::Verdict* lowest = nullptr;
  for (const rare::Verdict& verdict : result.points) {
    if (verdict.failures.empty() || verdict.point.fer.value == 0) continue;
    if (lowest == nullptr || verdict.point.fer.value < lowest->point.fer.value) lowest = &verdict;
  }
  if (lowest == nullptr) return "";
  constexpr const char* kRow = "{:>6} {:>6} {:>6}  {:<8}  {}\n";
  std::string text =
      fmt::format("\nfailures at {} end with a bits wrong and b checks unsatisfied:\n",
                  flow::parameter_text(result.experiment, lowest->point.parameter));
  text += fmt::format(kRow, "a", "b", "share", "codeword", "example (columns of H, from 0)");
  double rest = 1;
  for (std::size_t k = 0; k < std::min(kShownKinds, lowest->failures.size()); ++k) {
    const auto& [a, b, share, bits] = lowest->failures[k];
    const std::span shown(bits.data(), std::min(kShownBits, bits.size()));
    text += fmt::format(
        kRow, a, b, fmt::format("{:.1f}%", 100 * share), b == 0 ? "yes" : "no",
        fmt::format("{}{}", fmt::join(shown, " "), shown.size() < bits.size() ? " ..." : ""));
    rest -= share;
  }
  return rest < 0.0005 ? text : text + fmt::format("{:>13} {:>5.1f}%\n", "all others", 100 * rest);
}

std::string floor_text(const flow::FloorResult& result, std::optional<sim::Goal> goal) {
  const sim::Experiment& experiment = result.experiment;
  if (experiment.rate == 0) return "";
  const bool awgn = experiment.link.channel == sim::ChannelKind::kAwgn;
  const auto interval = [](const sim::Estimate& rate) {
    if (rate.value == 0) return rate.high < 1 ? flow::rate_text(rate) : "-";
    return fmt::format("{:.2e} [{:.2e}, {:.2e}]", rate.value, rate.low, rate.high);
  };
  constexpr const char* kRow = "{:>6}  {:<29}  {:<29}  {}\n";
  std::string text =
      fmt::format("{} bits a frame, rate {:.4f}, {}, up to {} iterations\n", experiment.frame_bits,
                  experiment.rate, flow::decoder_text(experiment), experiment.decoder.iterations);
  text +=
      fmt::format(kRow, awgn ? "Eb/N0" : "p", "FER [95% interval]", "BER [95% interval]", "method");
  for (const rare::Verdict& verdict : result.points) {
    const sim::EstimatedPoint& point = verdict.point;
    text += fmt::format(kRow, fmt::format("{:.6g}", point.parameter), interval(point.fer),
                        interval(point.ber), point.method);
  }
  if (goal) text += crossing_text(experiment, *goal, result.crossing);
  return text + failures_text(result);
}

Reply run_floor(const Arguments& arguments, const flow::Context& context) {
  flow::FloorRequest request;
  request.output = read_curve_place(arguments);
  request.goal = read_goal(arguments);
  if (!request.goal) request.points = read_points(arguments, read_link(arguments).channel);
  request.frame_errors =
      arguments.integer("frame-errors", 0, std::numeric_limits<std::int64_t>::max());
  if (arguments.has("within")) {
    request.factor = arguments.real("within");
    if (request.factor < 1.2) throw InputError("`within` is a factor of at least 1.2");
  }
  request.time_limit = arguments.seconds("time-limit");
  request.experiment = read_experiment(arguments, load_code(arguments, context));
  const flow::FloorResult result = run(request, context);
  return {.json = floor_json(result, request.goal.has_value()),
          .text = floor_text(result, request.goal),
          .failure = result.failure};
}

}  // namespace

Command floor_command() {
  return {
      .name = "floor",
      .place = 110,
      .summary = "estimate error rates too low to count, and name the failures behind them",
      .operands = {"FILE", 1, 1},
      .options = with_code_options(
          joined(
              {point_options(),
               goal_options(),
               decoder_options(),
               channel_options(),
               {{"time-limit", "TIME", "for the whole run: 90s, 10m, 2h, 01:30:00", "1m"},
                {"within", "FACTOR", "end sooner, once each interval is so narrow either way"},
                {"frame-errors", "COUNT",
                 "a point is counted once plain simulation meets so many; 0 only estimates", "100"},
                {"seed", "NUMBER", "of the noise", "1"},
                {"json", "", "print JSON"}},
               curve_file_options(),
               {config_option(), {"quiet", "", "show no progress"}}}),
          false),
      .example = "qcsweep floor code.qc --ebn0 3:1:6 --schedule layered -o ber.h5",
      .pace = Pace::kParallel,
      .run = run_floor};
}

}  // namespace qcsweep::front
