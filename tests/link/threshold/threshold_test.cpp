#include "qcsweep/link/threshold/threshold.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "link/threshold/density.hpp"
#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/link/threshold/limits.hpp"

namespace qcsweep::threshold {
namespace {

using sim::ChannelKind;

Protograph base_of(const std::vector<std::vector<int>>& edges, std::vector<int> punctured = {}) {
  Protograph base{static_cast<int>(edges.size()),
                  static_cast<int>(edges[0].size()),
                  kConvolutional,
                  {},
                  std::move(punctured)};
  for (int row = 0; row < base.rows; ++row) {
    for (int column = 0; column < base.columns; ++column) {
      for (int k = 0; k < edges[row][column]; ++k) base.circulants.push_back({row, column, k});
    }
  }
  return base;
}

double threshold_of(const Protograph& base, const Query& query = {}) {
  return find_threshold(block_ensemble(base), query).point.value();
}

const Protograph kRegular = base_of({{3, 3}});

TEST(Threshold, MeetsPublishedValues) {
  EXPECT_NEAR(threshold_of(kRegular), 1.1015, 0.02);
  EXPECT_NEAR(threshold_of(base_of({{4, 4}})), 1.5393, 0.02);
  EXPECT_NEAR(threshold_of(kRegular, {ChannelKind::kBec}), 0.42944, 1e-4);
  EXPECT_NEAR(threshold_of(base_of({{4, 4}}), {ChannelKind::kBec}), 0.38345, 1e-4);
  EXPECT_NEAR(threshold_of(base_of({{1, 2, 0, 0, 0}, {0, 3, 1, 1, 1}, {0, 1, 2, 2, 1}}, {1})),
              0.628, 0.02);
  EXPECT_NEAR(threshold_of(base_of(
                  {{1, 2, 0, 0, 0, 0, 0}, {0, 3, 1, 1, 1, 3, 1}, {0, 1, 2, 2, 1, 1, 3}}, {1})),
              1.450, 0.02);
}

TEST(Threshold, PastAPointIsTheWholeSearchsOrNothing) {
  const Ensemble ensemble = block_ensemble(base_of({{1, 2, 0, 1, 1}, {2, 1, 2, 1, 1}}));
  for (const ChannelKind channel : {ChannelKind::kAwgn, ChannelKind::kBec}) {
    Query query{.channel = channel, .unlimited = false, .target_ber = 1e-3, .precision = 0.001};
    query.decoder.iterations = 9;
    const double whole = find_threshold(ensemble, query).point.value();
    const double better = channel == ChannelKind::kAwgn ? 1 : -0.01;
    for (const double lead : {0.003, 0.1, 9.0}) {
      EXPECT_NEAR(threshold_past(ensemble, query, whole + lead * better).value(), whole,
                  0.002 * std::abs(better));
      EXPECT_FALSE(threshold_past(ensemble, query, whole - lead * better));
    }
  }
}

TEST(Threshold, CouplingRaisesIt) {
  const Ensemble chain = coupled_ensemble(kRegular, 30);
  EXPECT_DOUBLE_EQ(chain.rate(), 28.0 / 60);
  EXPECT_NEAR(find_threshold(chain, {ChannelKind::kBec}).point.value(), 0.48815, 1e-4);
}

// Richardson and Urbanke (2001) give 0.084 for sum-product on the symmetric channel, and Chen and
// Fossorier (2002) 1.71 dB for plain min-sum.
TEST(Threshold, DensitiesMeetPublishedValues) {
  EXPECT_NEAR(threshold_of(kRegular, {.channel = ChannelKind::kBsc, .precision = 0.1}), 0.084,
              1e-3);
  EXPECT_NEAR(threshold_of(kRegular, {.decoder = {.algorithm = sim::Algorithm::kMinSum, .scale = 1},
                                      .precision = 0.04}),
              1.71, 0.04);
}

TEST(Threshold, CycleCodesStopAtTheirStabilityBound) {
  EXPECT_NEAR(threshold_of(base_of({{2, 2}}), {ChannelKind::kBec}), 1.0 / 3, 1e-3);
}

TEST(Threshold, LimitedIterationsFollowThePlainRecursion) {
  const Query query{ChannelKind::kBec, {.iterations = 10}, false};
  const double erased = threshold_of(kRegular, query);
  const auto after_ten = [](double channel) {
    double unknown = 1;
    for (int i = 0; i < 10; ++i) unknown = 1 - std::pow(1 - channel * unknown * unknown, 5);
    return channel * std::pow(unknown, 3);
  };
  EXPECT_LT(after_ten(erased - 1e-4), 1e-6);
  EXPECT_GT(after_ten(erased + 1e-4), 1e-6);
}

TEST(Threshold, BothEvolutionsAgreeOnErasures) {
  const Protograph base = base_of({{1, 1, 1, 0, 1}, {1, 1, 0, 1, 1}, {1, 1, 1, 1, 0}}, {4});
  for (const auto schedule : {sim::Schedule::kFlooding, sim::Schedule::kLayered}) {
    Query query{ChannelKind::kBec, {.iterations = 8, .schedule = schedule}, false};
    const double exact = threshold_of(base, query);
    query.decoder.algorithm = sim::Algorithm::kMinSum;
    query.decoder.scale = 1;
    query.decoder.fixed = {3, 3, 5, 1};
    EXPECT_NEAR(threshold_of(base, query), exact, 1e-4);
  }
}

TEST(Threshold, AgreesWithSampledMessagesOfAFixedPointDecoder) {
  Query query{.decoder = {.algorithm = sim::Algorithm::kOffsetMinSum,
                          .iterations = 4,
                          .fixed = {4, 3, 6, 0.5}},
              .unlimited = false,
              .target_ber = 0.01};
  const double snr = std::pow(10, threshold_of(kRegular, query) / 10);
  std::mt19937 random(1);
  std::normal_distribution<double> llr(2 * snr, 2 * std::sqrt(snr));
  std::vector<long> messages(40000);
  const auto sum = [&](int checks) {
    long total = std::clamp(std::lround(llr(random) / 0.5), -7L, 7L);
    while (checks-- > 0) total += messages[random() % messages.size()];
    return total;
  };
  for (int i = 0; i < 4; ++i) {
    std::vector<long> next(messages.size());
    for (long& message : next) {
      long least = 31;
      long sign = 1;
      for (int k = 0; k < 5; ++k) {
        const long input = sum(2);
        least = std::min(least, std::abs(input));
        sign *= input < 0 ? -1 : 1;
      }
      message = sign * std::clamp(least - 1, 0L, 3L);
    }
    messages = next;
  }
  int wrong = 0;
  for (int i = 0; i < 200000; ++i) wrong += sum(3) <= 0 ? 1 : 0;
  EXPECT_NEAR(wrong, 2000, 250);
}

TEST(Threshold, SaysWhenThereIsNone) {
  const Ensemble weak = block_ensemble(base_of({{1, 1, 3, 3}, {0, 0, 3, 3}}));
  EXPECT_EQ(column_with_floor(weak), 0);
  EXPECT_FALSE(find_threshold(weak).point);
  EXPECT_TRUE(find_threshold(weak, {.target_ber = 1e-4}).point);
  // No check can start on a column that it meets twice.
  EXPECT_FALSE(find_threshold(block_ensemble(base_of({{2, 3, 3, 3}, {2, 3, 3, 3}}, {0}))).point);
  EXPECT_THROW(find_threshold(block_ensemble(base_of({{1, 1}, {1, 1}}))), InputError);
}

TEST(Threshold, Stops) {
  const Threshold found =
      find_threshold(block_ensemble(kRegular), {ChannelKind::kBsc}, [] { return true; });
  EXPECT_TRUE(found.stopped);
  EXPECT_FALSE(found.point);
}

TEST(Limits, MeetKnownValues) {
  EXPECT_NEAR(awgn_limit(0.5), 0.187, 1e-3);
  EXPECT_NEAR(awgn_limit(1e-4), -1.592, 2e-3);
  EXPECT_NEAR(bsc_limit(0.5), 0.110028, 1e-6);
  EXPECT_NEAR(normal_approximation_ebn0(1000, 0.5, 1e-3), 1.136, 2e-3);
  EXPECT_NEAR(normal_approximation_ebn0(1000, 0.5, 1e-5), 1.498, 2e-3);
  EXPECT_NEAR(normal_approximation_ebn0(128, 0.5, 1e-5), 3.277, 2e-3);
  EXPECT_NEAR(normal_approximation_fer(512, 0.5, 1.952), 1e-5, 2e-7);
}

}  // namespace
}  // namespace qcsweep::threshold
