// Forward checking for one (N, P1): a stack of placed columns, and which candidates a further
// column would rule out. Asking is much cheaper than placing, so a search looks at all children of
// a node and places only those that survive.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "qcsweep/core/ring/residue_set.hpp"
#include "qcsweep/core/search/effort.hpp"
#include "solve/smc/kernel.hpp"
#include "solve/smc/sieve_plan.hpp"

namespace qcsweep::smc {

class Sieve {
 public:
  Sieve(const Ring& ring, int max_columns, Effort& effort);
  Sieve(const Sieve&) = delete;
  Sieve& operator=(const Sieve&) = delete;

  /// Starts afresh, with no columns.
  void bind(const SievePlan& plan, const BaseColumn& p1);

  [[nodiscard]] const Ring& ring() const { return ring_; }
  [[nodiscard]] Effort& effort() const { return effort_; }
  [[nodiscard]] const ResidueSet& everything() const { return everything_; }
  [[nodiscard]] const std::vector<int>& columns() const { return columns_; }

  /// Opens a level; `pop` takes back all columns placed since.
  void push();
  void pop();
  void place(int y);

  /// Also rules out the triples in these rows, until the next `bind`.
  void exclude_triples(const std::uint8_t* rows, int row_bytes);

  /// Writes those of `in`, which must suit the placed columns, that still do beside `y`, and
  /// returns their number. Below `at_least`, both may overstate. `in` and `out` may be one set.
  int strike(int y, const ResidueSet& in, ResidueSet& out, int at_least = 0);

  /// For each run of `run` columns in `ys`, how many of `in` a rough strike of them all leaves. A
  /// rough strike is the vector part of `strike` alone: it may leave too many, never too few.
  void count_roughly(std::span<const int> ys, int run, const ResidueSet& in, int* counts) {
    effort_.spend(strike_work_ * std::ssize(ys), std::ssize(ys) / run);
    kernel_.count(rotations(0), ys, run, in.data(), rotated_.data(), counts);
  }
  /// All residues that a rough strike of `y` leaves; valid until the next call of any kind.
  const ResidueSet& strike_roughly(int y) {
    effort_.spend(strike_work_, 1);
    kernel_.strike(rotations(0), {}, y, everything_.data(), rotated_.data());
    return rotated_;
  }
  [[nodiscard]] bool rough_is_exact() const { return divisors_.size() == 1 && direct_.empty(); }
  [[nodiscard]] std::int64_t strike_work() const { return strike_work_; }
  [[nodiscard]] int rotation_count() const { return family_begins_[1]; }

  /// A rough strike of each list member on the list; see Kernel::compare.
  void compare_roughly(std::span<const int> list, std::uint64_t* rows) {
    effort_.spend(strike_work_ * std::ssize(list), std::ssize(list));
    kernel_.compare(rotations(0), triples(), list, rows);
  }
  /// Makes the row of `y` exact.
  std::uint64_t refine(int y, std::span<const int> list, std::uint64_t row);

  /// Whether `y` leaves all of `xs`, without a pass over N bits. It may say so wrongly, as it skips
  /// the sums that are marked directly.
  bool leaves_roughly(int y, std::span<const int> xs);

 private:
  /// Residues with their quotients by N, padded for the kernel.
  struct FactorArray {
    std::vector<int> values;
    std::vector<float> ratios;

    void divide(int modulus);
    [[nodiscard]] Factors from(int at) const { return {values.data() + at, ratios.data() + at}; }
  };

  struct alignas(64) Line {
    std::array<int, kLanePadding> numbers;
  };

  struct Batch {
    MarkBatch view;
    FactorArray factors;
    std::vector<int> first_bits, products, scratch;
  };

  void bind_families(const SievePlan& plan, const BaseColumn& p1);
  void bind_multipliers(const SievePlan& plan, const BaseColumn& p1);
  void bind_rotations(const SievePlan& plan);
  void bind_first_level(const SievePlan& plan);
  void bind_batches(const SievePlan::Marks& marks, bool direct, std::vector<Batch>& batches);
  void multiply(Batch& batch, int y, int column) const;
  void mark(std::vector<Batch>& batches, int y, Kernel::Mark how, std::uint8_t* sets);
  [[nodiscard]] std::int64_t marks_of(const std::vector<Batch>& batches) const;
  void prepare_rest(int y);
  [[nodiscard]] bool family_admits(int family, int x) const;

  [[nodiscard]] std::uint8_t* top() { return sets_.data() + level_starts_.size() * level_bytes_; }
  [[nodiscard]] Rotations rotations(int family) {
    const int at = family_begins_[family];
    return {ring_.modulus(), family_begins_[family + 1] - at, top(), set_bits_.data() + at,
            steps_.from(at), scratch_.front().numbers.data()};
  }
  [[nodiscard]] TripleRows triples() const {
    return triple_rows_ == nullptr ? TripleRows{} : TripleRows{triple_rows_, row_bytes_, columns_};
  }

  const Ring& ring_;
  Effort& effort_;
  Kernel kernel_;
  int max_columns_;
  int set_bytes_;
  ResidueSet everything_;
  ResidueSet rotated_;
  std::vector<int> owner_of_step_;       ///< used while binding
  std::map<int, ResidueSet> multiples_;  ///< of each divisor met

  // A family is the conditions whose factor has one greatest common divisor with N; family 0 has
  // the units. Only there does a rotation act on x itself; elsewhere it acts on divisor * x.
  std::vector<int> divisors_;
  std::vector<const std::uint64_t*> multiples_of_family_;
  std::vector<int> family_of_factor_;
  std::vector<int> unit_of_factor_;
  std::vector<int> term_values_;
  std::vector<int> multipliers_;
  std::vector<int> family_begins_;  ///< into `set_bits_` and `steps_`
  std::vector<int> set_bits_;
  std::vector<int> first_bit_of_set_;
  FactorArray steps_;
  std::vector<int> offsets_;
  std::vector<Line> scratch_;
  std::vector<Batch> updates_;
  std::vector<Batch> direct_;
  std::int64_t strike_work_ = 0;

  std::size_t level_bytes_ = 0;
  std::vector<std::uint8_t> sets_;   ///< [level][set]
  std::vector<std::uint8_t> fresh_;  ///< one set and one level of zeros, for `place`
  std::vector<std::size_t> level_starts_;
  std::vector<int> columns_;
  std::vector<std::uint64_t> ruled_out_;  ///< [family], by all but the rough strike
  const std::uint8_t* triple_rows_ = nullptr;
  int row_bytes_ = 0;
};

}  // namespace qcsweep::smc
