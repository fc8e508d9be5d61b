// The candidates of a design, and how good each is thought to be.
#pragma once

#include <map>

#include "qcsweep/plan/design/task.hpp"

namespace qcsweep::design {

inline constexpr int kInput = 0;  ///< its number among the candidates
/// The first stage at which the decoder measures a candidate at the target.
inline constexpr int kMeasuredStage = 2;
/// In dB. A loss that is closer to the limit would take too long to confirm.
inline constexpr double kLossMargin = 0.006;

struct Candidate {
  Strain strain;
  int stage = 0;
  double price = 0;
  sim::Tally waterfall{};
  std::optional<Figure> measured{};  ///< ln of its error rate at the race's point
  double legacy = 0;                 ///< half of what its parent measured above the forecast
};

/// All that a race continues from.
struct Field {
  std::uint64_t draws = 0;  ///< the seeds used so far, so that no noise comes twice
  double seconds = 0;       ///< of all workers
  int entrants = 0;
  Scale scale{};
  double level = 0;       ///< of the race's point
  double least_lag = 99;  ///< that any candidate surely had
  std::map<int, Candidate> candidates{};
};

struct Prospect {
  int id = 0;
  Figure rate;          ///< ln of its error rate, from forecast and measurement together
  double surprise = 0;  ///< that less the forecast
  Figure loss;          ///< in the waterfall, in dB
  double score = 0;     ///< the rate, with a penalty for too great a loss
};

/// Of the candidates that have been screened, the best score first.
///
/// A forecast is the waterfall's tail plus the price of the weak sets. How those two really bear on
/// the error rate, for this decoder, is fitted to all the candidates that have been measured.
std::vector<Prospect> rank_field(const Brief& brief, const Field& field);

/// Two independent figures of one quantity, as one.
Figure combined(Figure one, Figure other);

}  // namespace qcsweep::design
