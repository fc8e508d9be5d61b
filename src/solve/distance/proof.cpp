#include "qcsweep/solve/distance/proof.hpp"

#include <fmt/format.h>

#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/solve/distance/enumerator.hpp"
#include "qcsweep/solve/distance/information_sets.hpp"
#include "solve/distance/tail_biting.hpp"

namespace qcsweep::distance {

std::int64_t cover_bytes(const Protograph& code, int max_weight) {
  const std::int64_t blocks = std::ssize(code.circulants) + code.columns;
  return lifting_for(code, max_weight) * (4 * blocks + 8LL * code.rows) + 48 * blocks;
}

bool can_grow(const Protograph& code, int max_weight, std::int64_t memory) {
  const std::int64_t per_offset =
      std::max<std::int64_t>({std::ssize(code.circulants), code.rows, code.columns, 1});
  const std::int64_t lifting = lifting_for(code, max_weight);
  const int table_bytes = lifting <= kMaxEarLifting ? 50 + kEarBytes : 50;
  return max_weight <= kMaxGrownWeight && lifting <= kMaxGrownOnes / per_offset &&
         (suits_trails(code) ? table_bytes * lifting : cover_bytes(code, max_weight)) <= memory;
}

Prover::Prover(const Protograph& code, int max_weight, Method method)
    : code_(code), max_weight_(std::max(max_weight, 0)) {
  if (!can_grow(code, max_weight)) {
    throw InputError(fmt::format("a proof is limited to weight {} and to an H of {} ones",
                                 kMaxGrownWeight, kMaxGrownOnes));
  }
  block_ = block_code_for(code, max_weight_);
  if (method == Method::kInformationSets) {
    enumerator_ = DisjointSets(block_).enumerator(max_weight_);
  } else if (ears_pay(block_, max_weight_)) {
    ears_ = make_ear_search(block_, max_weight_);
  }
}

Prover::~Prover() = default;

Findings Prover::search(const Stretch& stretch, Effort& effort, bool count) {
  const bool by_ears = ears_ && !count;
  if (!by_ears && !enumerator_) {
    enumerator_ = suits_trails(block_) ? make_trail_search(block_, max_weight_)
                                       : make_cover_search(block_, max_weight_);
  }
  Findings findings = (by_ears ? ears_ : enumerator_)->search(stretch, Allowance(effort), count);
  findings.word = bits_in(code_, block_, std::move(findings.word));
  if (code_.lifting == kConvolutional) findings.count.divide(block_.lifting);
  return findings;
}

}  // namespace qcsweep::distance
