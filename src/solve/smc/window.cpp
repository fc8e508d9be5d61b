#include "solve/smc/window.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace qcsweep::smc {
namespace {

constexpr std::int64_t kUnit = 1024;
// What a squared distance of m_h^2 adds to the rank: that of two columns, and that of a column from
// the middle. Halving or doubling them changes the yield by a third or less.
constexpr std::int64_t kWorthOfAPair = 28;
constexpr std::int64_t kWorthOfAColumn = 16;

// Calls visit(gamma, its column mod N, the entry from which the others lie within `memory_order`).
template <class Visit>
void for_each_column(const Ring& ring, const BaseColumn& p1, std::vector<int> column,
                     int memory_order, Visit visit) {
  for (int x = 0; x < ring.modulus(); ++x) {
    const auto start = std::ranges::find_if(column, [&](int least) {
      return std::ranges::all_of(column, [&](int p) { return ring.sub(p, least) <= memory_order; });
    });
    if (start != column.end()) visit(x, column, *start);
    for (std::size_t i = 0; i < p1.size(); ++i) column[i] = ring.add(column[i], p1[i]);
  }
}

std::vector<int> roomiest_offsets(const Ring& ring, const BaseColumn& p1, int memory_order,
                                  int draws, Random& random) {
  std::vector<int> best;
  std::vector<int> offsets(p1.size());
  for (int most = -1; draws > 0; --draws) {
    for (int& offset : offsets) offset = random.below(ring.modulus());
    int count = 0;
    for_each_column(ring, p1, offsets, memory_order, [&](auto&&...) { ++count; });
    if (count > most) std::tie(best, most) = std::tie(offsets, count);
  }
  return best;
}

}  // namespace

Window::Window(const Ring& ring, const BaseColumn& p1, int memory_order, int draws, Random& random)
    : rows_(static_cast<int>(p1.size())),
      columns_(ring.modulus()),
      point_of_(ring.modulus()),
      logarithms_{0} {
  const auto admit = [&](int x, const std::vector<int>& column, int least) {
    columns_.insert(x);
    point_of_[x] = static_cast<int>(points_.size());
    Point& point = points_.emplace_back();
    for (int i = 0; i < rows_; ++i)
      point.entries[i] = static_cast<int>(kUnit * ring.sub(column[i], least) / memory_order);
    const int mean = std::reduce(point.entries.begin(), point.entries.end()) / rows_;
    for (int& entry : std::span(point.entries).first(rows_)) {
      entry -= mean;
      point.square += std::int64_t{entry} * entry;
    }
    logarithms_.push_back(static_cast<int>(1024 * std::log(std::ssize(points_))));
  };
  for_each_column(ring, p1, roomiest_offsets(ring, p1, memory_order, draws, random), memory_order,
                  admit);
}

void Window::stand_on(std::span<const int> placed) {
  placed_ = static_cast<int>(placed.size());
  total_ = {};
  for (const int x : placed) {
    const Point& point = points_[point_of_[x]];
    for (int i = 0; i < rows_; ++i) total_.entries[i] += point.entries[i];
    total_.square += point.square;
  }
}

int Window::rank(int y, int survivors, int to_come) const {
  const Point& point = points_[point_of_[y]];
  const std::int64_t squares = total_.square + point.square;
  // The sum over all pairs of their squared distance, without going through the pairs.
  std::int64_t pairs = (placed_ + 1) * squares;
  for (int i = 0; i < rows_; ++i) {
    const std::int64_t sum = total_.entries[i] + point.entries[i];
    pairs -= sum * sum;
  }
  return to_come * logarithms_[survivors] / 32 +
         static_cast<int>((kWorthOfAPair * pairs + kWorthOfAColumn * squares) / (kUnit * kUnit));
}

}  // namespace qcsweep::smc
