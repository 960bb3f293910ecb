#pragma once

// Files in and out: EPANET, JSON and CSV. As released, this also offers the plots and the reports.

#include <caudal/io/catalog_text.hpp>
#include <caudal/io/file_units.hpp>
#include <caudal/io/files.hpp>
#include <caudal/io/fire_flow_text.hpp>
#include <caudal/io/fluid_text.hpp>
#include <caudal/io/geojson.hpp>
#include <caudal/io/inp_error.hpp>
#include <caudal/io/named_values.hpp>
#include <caudal/io/parse_values.hpp>
#include <caudal/io/pipe_text.hpp>
#include <caudal/io/read_inp.hpp>
#include <caudal/io/run_table.hpp>
#include <caudal/io/solution_text.hpp>
#include <caudal/io/state_text.hpp>
#include <caudal/io/summary_text.hpp>
#include <caudal/io/sweep_text.hpp>
#include <caudal/io/write_inp.hpp>
#include <caudal/plot.hpp>    // a released path
#include <caudal/report.hpp>  // a released path
