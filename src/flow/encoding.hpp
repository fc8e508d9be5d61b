// What `encode` and `export` share.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "qcsweep/core/code/protograph.hpp"
#include "qcsweep/flow/context.hpp"

namespace qcsweep::flow {

/// The fewest blocks of a convolutional code that hold `length` bits. Notes it if they hold more.
int blocks_for_length(const Protograph& code, std::int64_t length, Observer& observer);

/// Such as "0-9, 12, 14-20, counted from 0". A long list is cut, and points to the JSON's `key`.
std::string ranges_text(const std::vector<int>& indices, const char* key);

/// Says where the information bits are, unless they are the first.
void note_information_columns(const std::vector<int>& columns, Observer& observer);

}  // namespace qcsweep::flow
