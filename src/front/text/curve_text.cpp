#include "front/text/curve_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "qcsweep/flow/link_text.hpp"

namespace qcsweep::front {
namespace {

bool on_awgn(const sim::Experiment& experiment) {
  return experiment.link.channel == sim::ChannelKind::kAwgn;
}

std::string rate_with_interval(const sim::Estimate& rate) {
  if (rate.value == 0) return flow::rate_text(rate);
  return fmt::format("{} [{:.2e}, {:.2e}]", flow::rate_text(rate), rate.low, rate.high);
}

std::string experiment_heading(const sim::Experiment& experiment) {
  const bool windowed = experiment.decoder.window > 0;
  return fmt::format("{} bits a frame, {}{}{}, {} {} iterations{}\n", experiment.frame_bits,
                     experiment.rate > 0 ? fmt::format("rate {:.4f}, ", experiment.rate) : "",
                     flow::decoder_text(experiment),
                     windowed ? fmt::format(", latency {} bits", sim::latency(experiment)) : "",
                     experiment.decoder.window_stop == sim::WindowStop::kNever ? "all" : "up to",
                     experiment.decoder.iterations, windowed ? " a position" : "");
}

template <class Value>
std::string json_member(std::string_view key, Value value, bool known = true) {
  known = known && std::isfinite(static_cast<double>(value));
  return known ? fmt::format(R"("{}": {})", key, value) : fmt::format(R"("{}": null)", key);
}

}  // namespace

std::string estimate_members(const std::string& key, const sim::Estimate& estimate,
                             bool value_known, bool bounds_known) {
  return fmt::format("{}, {}, {}", json_member(key, estimate.value, value_known),
                     json_member(key + "_low", estimate.low, bounds_known),
                     json_member(key + "_high", estimate.high, bounds_known));
}

std::string crossing_text(const sim::Experiment& experiment, sim::Goal goal,
                          const std::optional<sim::Estimate>& found) {
  const std::string rate = fmt::format("{} {:g}", goal.ber ? "BER" : "FER", goal.rate);
  if (!found) return fmt::format("these points do not show where the curve crosses {}\n", rate);
  if (!on_awgn(experiment)) {
    return fmt::format("the curve crosses {} at p = {:.4g} [{:.4g}, {:.4g}]\n", rate, found->value,
                       found->low, found->high);
  }
  return fmt::format("the curve crosses {} at Eb/N0 = {:.2f} dB [{:.2f}, {:.2f}]\n", rate,
                     found->value, found->low, found->high);
}

std::string curve_text(const sim::Experiment& experiment, const std::vector<sim::Point>& points) {
  constexpr const char* kRow = "{:>6} {:>10} {:>12} {:>10}  {:<29}  {:<29} {:>10} {:>10}{}\n";
  const bool with_esn0 = on_awgn(experiment) && experiment.rate > 0;
  std::string text = experiment_heading(experiment);
  text += fmt::format(kRow, on_awgn(experiment) ? "Eb/N0" : "p", "frames", "frame errors",
                      "bit errors", "BER [95% interval]", "FER [95% interval]", "iterations",
                      "undetected", with_esn0 ? "  Es/N0" : "");
  std::string clipped;
  for (const auto& [parameter, tally, core_seconds, clipping] : points) {
    const std::string place = fmt::format("{:.6g}", parameter);
    const std::string esn0 =
        with_esn0 ? fmt::format(" {:6.2f}", sim::coordinates(experiment, parameter).esn0) : "";
    if (tally.frames == 0) {
      text += fmt::format(kRow, place, 0, 0, 0, "-", "-", "-", "-", esn0);
      continue;
    }
    text += fmt::format(
        kRow, place, tally.frames, tally.frame_errors, tally.bit_errors,
        rate_with_interval(sim::bit_error_rate(tally, experiment.counted_bits)),
        rate_with_interval(sim::frame_error_rate(tally)),
        fmt::format("{:.2f}", sim::average_iterations(experiment, tally)),
        tally.unclassified_errors > 0 ? "-" : std::to_string(tally.undetected_errors), esn0);
    if (clipping.channel_values == 0) continue;
    clipped += fmt::format("clipped at {}: {}\n", flow::parameter_text(experiment, parameter),
                           flow::clipping_text(clipping));
  }
  return text + clipped;
}

std::string curves_text(const std::vector<sim::CountedCurve>& curves,
                        std::optional<sim::Goal> goal) {
  std::string text;
  for (const sim::CountedCurve& curve : curves) {
    if (!text.empty()) text += '\n';
    text += curve_text(curve.experiment, curve.points);
    if (!goal) continue;
    text += crossing_text(curve.experiment, *goal,
                          sim::crossing(curve.experiment, curve.points, *goal));
  }
  return text;
}

std::string point_json(const sim::Experiment& experiment, const sim::Point& point) {
  const sim::Tally& tally = point.tally;
  const bool counted = tally.frames > 0;
  const bool awgn = on_awgn(experiment);
  const bool has_rate = experiment.rate > 0;
  const bool measured = point.clipping.channel_values > 0;
  const auto clipped = sim::clipped_shares(point.clipping);
  const int window = experiment.decoder.window;
  const std::vector<std::string> members{
      json_member("ebn0", point.parameter, awgn),
      json_member("frames", tally.frames),
      json_member("frame_errors", tally.frame_errors),
      json_member("bit_errors", tally.bit_errors),
      estimate_members("ber", sim::bit_error_rate(tally, experiment.counted_bits), counted),
      estimate_members("fer", sim::frame_error_rate(tally), counted),
      json_member("average_iterations", counted ? sim::average_iterations(experiment, tally) : 0,
                  counted),
      json_member("rate", experiment.rate, has_rate),
      json_member("frame_bits", experiment.frame_bits),
      json_member("window", window, window > 0),
      json_member("latency", sim::latency(experiment), window > 0),
      json_member("esn0", has_rate ? sim::coordinates(experiment, point.parameter).esn0 : 0,
                  awgn && has_rate),
      json_member("probability", point.parameter, !awgn),
      json_member("counted_bits", experiment.counted_bits, has_rate),
      json_member("undetected_errors", tally.undetected_errors, tally.unclassified_errors == 0),
      json_member("clipped_channel", clipped.channel, measured),
      json_member("clipped_messages", clipped.messages, measured),
      json_member("clipped_totals", clipped.totals, measured)};
  return fmt::format("{}", fmt::join(members, ", "));
}

std::string curves_json(const std::vector<sim::CountedCurve>& curves,
                        std::optional<sim::Goal> goal) {
  std::vector<std::string> objects;
  for (const auto& [experiment, points] : curves) {
    std::string crossing;
    if (goal) {
      const auto found = sim::crossing(experiment, points, *goal);
      crossing = ", " + estimate_members("crossing", found.value_or(sim::Estimate{}),
                                         found.has_value(), found.has_value());
    }
    for (const sim::Point& point : points) {
      objects.push_back(fmt::format("  {{{}{}}}", point_json(experiment, point), crossing));
    }
  }
  return fmt::format("[\n{}\n]\n", fmt::join(objects, ",\n"));
}

}  // namespace qcsweep::front
