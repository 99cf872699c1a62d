#pragma once

// Another name for <evomcts/program.hpp>.

#include <evomcts/program.hpp>
