// The worst channel on which a very long code of an ensemble still decodes.
#pragma once

#include <functional>
#include <optional>

#include "qcsweep/core/curve/settings.hpp"
#include "qcsweep/link/threshold/ensemble.hpp"

namespace qcsweep::threshold {

struct Query {
  sim::ChannelKind channel = sim::ChannelKind::kAwgn;
  sim::DecoderSettings decoder = {};
  bool unlimited = true;  ///< sets aside decoder.iterations
  /// The bit error rate to reach. Without one the errors must vanish, which only unlimited
  /// iterations without fixed point can do; all others then take kDefaultTarget.
  std::optional<double> target_ber = {};
  double precision = 0.004;  ///< in dB; a hundredth of it for a probability
};

inline constexpr double kDefaultTarget = 1e-6;
inline constexpr double kLeastTarget = 1e-10;

enum class Method {
  kErasures,    ///< exact, with one probability for each edge
  kReciprocal,  ///< the reciprocal channel approximation, with one SNR for each edge
  kDensities,   ///< the whole distribution of each message, in steps
};

const char* to_string(Method method);

/// Points are Eb/N0 in dB, at the ensemble's rate, or probabilities.
struct Threshold {
  std::optional<double> point;  ///< nothing if no channel is good enough, or after an early stop
  double uncertainty = 0;       ///< of the search, either way; not of an approximate method
  double capacity = 0;
  std::optional<double> target_ber;
  Method method = Method::kReciprocal;
  bool stopped = false;
};

/// Throws InputError if the rate is not in (0, 1), or the query does not fit the ensemble.
Threshold find_threshold(const Ensemble& ensemble, const Query& query = {},
                         const std::function<bool()>& stop = {});

/// For a search among many ensembles, of which most are no better than the last: the threshold if
/// it lies at a worse channel than `point`, which one evolution tells, and otherwise nothing. The
/// query must be of sum-product on AWGN or of the erasure channel, with a target and limited
/// iterations.
std::optional<double> threshold_past(const Ensemble& ensemble, const Query& query, double point);

/// A column whose errors cannot vanish on any noisy channel, such as one of two columns of weight
/// 1 that share a check.
std::optional<int> column_with_floor(const Ensemble& ensemble);

}  // namespace qcsweep::threshold
