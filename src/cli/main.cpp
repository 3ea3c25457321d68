#include "efs/efs.hpp"

int main(int argc, char** argv) { return efs::run_program(argc, argv); }
