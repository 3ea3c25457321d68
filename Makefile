# The front door. CMake does the building.
BUILD ?= build
ifndef JOBS
JOBS := $(shell sh src/cmake/jobs.sh)
endif
EFS := $(BUILD)/efs
NEED := sh src/cmake/need.sh
TOOLS := g++ cmake libeigen3-dev libcli11-dev
FIGURES := $(addprefix fig,1 2 3 4 5 6 7 8 9 10 11)
LABS ?= labs
SETS ?= truth
LAB_TARGETS := $(addprefix lab,1 2 3 4 5 6)
# CMake records absolute paths. So if the build in $(1) was copied or moved with its checkout, we
# drop those records, or it would go on building the sources at the old place.
RECORDED = "$$(sed -n 's/^$(2):INTERNAL=//p' $(1)/CMakeCache.txt)"
FORGET_OLD_PLACE = test ! -f $(1)/CMakeCache.txt || \
  { test $(call RECORDED,$(1),CMAKE_HOME_DIRECTORY) -ef . && \
    test $(call RECORDED,$(1),CMAKE_CACHEFILE_DIR) -ef $(1); } || \
  { echo "$(1) was configured in another place, so it starts afresh." && \
    rm -rf $(addprefix $(1)/,CMakeCache.txt CMakeFiles build_info.cpp _deps/*-subbuild \
      tests/CMakeFiles tests/labs/CMakeFiles tests/labs/cmake_install.cmake); }
CONFIGURE = cmake -S . -B $(BUILD) -DEFS_NATIVE=ON -DEFS_LABS=ON $(CMAKE_FLAGS)
CODE = $(shell find src tests notes -name '[!.]*.[ch]pp')
# Builds in the folder $(1) with the options $(2), and runs the tests that are not tagged [slow].
QUICK_TESTS = $(call FORGET_OLD_PLACE,$(BUILD)/$(1)); \
  cmake -S . -B $(BUILD)/$(1) -DCMAKE_BUILD_TYPE=None -DEFS_TESTS=ON -DEFS_QUICK_TESTS=ON \
  -DEFS_WERROR=ON $(2) && cmake --build $(BUILD)/$(1) -j $(JOBS) --target efs_tests && \
  ctest --test-dir $(BUILD)/$(1) -j $(JOBS) --output-on-failure
# Builds and runs notes/$(1).cpp. The first step lets a build that is older than the page learn of it.
PAGE = cmake $(BUILD) >/dev/null && cmake --build $(BUILD) --target $(1) && mkdir -p out && \
  $(BUILD)/tests/labs/$(1) out/$(1).svg $(ARGS)
# The ranges are those in which the closure splash was fitted.
DESIGN = $(EFS) design radius period speed cases/design.toml \
  --range radius=0.18:0.35,period=2.5:5,speed=0.5:1.2 --against-run
ZIG_TOOLS = $(abspath $(BUILD))/zig-tools
NEWEST = $(abspath $(BUILD))/newest-tools
MAKEFLAGS += --no-print-directory

.PHONY: all run test figures $(FIGURES) verify bench lint format sanitize package readme-figures truth \
        compilers clean help configured test-programs one-page page-film design designs page-drops page-adjoint \
        $(LAB_TARGETS) lab-all test-labs
.NOTPARALLEL:

all: configured ## Build build/efs for this machine
	@cmake --build $(BUILD) -j $(JOBS) --target efs_program

configured:
	@$(NEED) $(TOOLS)
	@$(call FORGET_OLD_PLACE,$(BUILD))
	@test -f $(BUILD)/tests/labs/cmake_install.cmake -a -f $(BUILD)/tests/labs/student1.cpp || $(CONFIGURE)

one-page: configured ## Run notes/one_page.cpp, Algorithm 1 on one page; it needs no build of efs
	@$(call PAGE,one_page)

page-drops: configured ## Run notes/page_drops.cpp, in which drops fall into a pool and are averaged
	@$(call PAGE,page_drops)

page-film: configured ## Run notes/page_film.cpp, the adjoint method for a falling film
	@$(call PAGE,page_film)

page-adjoint: configured ## Run notes/page_adjoint.cpp, Algorithm 1 with a flow and its adjoint
	@$(call PAGE,page_adjoint)

$(LAB_TARGETS): lab%: configured
	@sh tests/labs/lab.sh $* $(BUILD) "$(LABS)" $(JOBS) $(ARGS)

lab-all: configured ## Build efs from your six labs, and draw the README's picture with it
	@sh tests/labs/all.sh $(BUILD) "$(LABS)" $(JOBS) $(ARGS)

run: all ## Solve the base case and draw its surface; ARGS="..." adds flags here and below
	$(EFS) solve $(ARGS)

figures: all ## Draw all eleven figures, and out/figure/index.html
	$(EFS) figure all $(ARGS)

$(FIGURES): fig%: all
	$(EFS) figure $* $(ARGS)

verify: all ## Run every benchmark at full size
	$(EFS) verify all $(ARGS)

design: all ## Design the drops for a wanted temperature and crater, and confirm that by an unsteady run
	$(DESIGN) --goal mean_T=0.5,crater_depth=0.15 $(ARGS)

# A goal that is out of reach ends with status 1, and the others still run.
designs: all ## The same with the least stirring, for each line of cases/designs.txt; about ten minutes
	-@grep -v '^#' cases/designs.txt | awk '{ print $$0, "--out", "out/designs/" NR }' | \
	  xargs -t -L 1 $(DESIGN) --minimise kinetic_energy $(ARGS)

truth: all ## Run the true cases again; SETS="viscous viscous-test" picks other sets. Each takes 10 to 25 minutes
	for set in $(SETS); do sh cases/make_truth.sh $(EFS) $(JOBS) $$set $(ARGS) || exit; done

test-programs:
	@$(NEED) $(TOOLS) catch2
	@$(call FORGET_OLD_PLACE,$(BUILD))
	@$(CONFIGURE) -DEFS_TESTS=ON
	@cmake --build $(BUILD) -j $(JOBS)

test: test-programs ## Run the tests
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

test-labs: ## Show that each lab fails as handed out, and passes with our function
	@sh tests/labs/run.sh

bench: test-programs ## Time the solvers; PEER_IMPACT, PEER_BUBBLE and PEER_CAVITY give peers' commands
	@$(BUILD)/tests/efs_bench

lint: ## Check the format, and run clang-tidy on source and tests
	@$(NEED) $(TOOLS) catch2 clang-format clang-tidy
	@clang-format --dry-run --Werror $(CODE)
	@$(call FORGET_OLD_PLACE,$(BUILD)/lint)
	@cmake -S . -B $(BUILD)/lint -DEFS_TESTS=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >/dev/null
	@sed -n 's/^ *"file": "\(.*\)",*$$/\1/p' $(BUILD)/lint/compile_commands.json | \
	  grep -v -e /build_info.cpp -e _deps/ | tr '\n' '\0' | \
	  xargs -0 -n 1 -P $(JOBS) clang-tidy --quiet --config-file=.clang-tidy -p $(BUILD)/lint
	clang-tidy --quiet tests/downstream/main.cpp -- -std=c++20 -Isrc/include

format: ## Put all code in the project's format
	@$(NEED) clang-format
	@clang-format -i $(CODE)

sanitize: ## Run the quick tests under ASan and UBSan, with warnings as errors
	@$(NEED) $(TOOLS) catch2
	@$(call QUICK_TESTS,sanitize,-DEFS_SANITIZE=ON)

compilers: ## Run the quick tests with GCC 11, Clang 16 and libc++, and the newest GCC, Eigen and CLI11; link for macOS
	@$(NEED) $(TOOLS) catch2 g++-11 clang-16 libc++-16-dev libc++abi-16-dev
	@$(call QUICK_TESTS,gcc11,-DCMAKE_CXX_COMPILER=g++-11 -DCMAKE_CXX_FLAGS=-O1)
	@$(call QUICK_TESTS,clang16,-DCMAKE_CXX_COMPILER=clang++-16 "-DCMAKE_CXX_FLAGS=-O1 -stdlib=libc++")
# Without the redirection, GNU make 4.2 would look for a program named "command", and complain.
ifneq ($(shell command -v micromamba 2>/dev/null),)
	@test -d $(NEWEST) || micromamba create -y -q -p $(NEWEST) --override-channels -c conda-forge \
	  gxx 'eigen>=5' cli11 catch2
	@$(call QUICK_TESTS,newest,-DCMAKE_CXX_COMPILER=$(NEWEST)/bin/g++ -DCMAKE_CXX_FLAGS=-O1 \
	  -DCMAKE_PREFIX_PATH=$(NEWEST) -DCMAKE_BUILD_RPATH=$(NEWEST)/lib)
	@test -d $(ZIG_TOOLS) || micromamba create -y -q -p $(ZIG_TOOLS) --override-channels -c conda-forge zig=0.15
	@$(call FORGET_OLD_PLACE,$(BUILD)/macos)
	@export ZIG=$(ZIG_TOOLS)/bin/zig; cmake -S . -B $(BUILD)/macos --toolchain src/cmake/apple_silicon.cmake \
	  -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O0 -g0 -fno-sanitize=all" -DCMAKE_PREFIX_PATH=$(NEWEST) && \
	  cmake --build $(BUILD)/macos -j $(JOBS) --target efs_program
	@echo "efs is compiled and linked for macOS on Apple silicon. It has not been run there."
else
	@echo "Skipped the builds with the newest GCC, Eigen and CLI11, and for macOS: they need micromamba."
endif

package: ## Make a portable archive in build/package
	@$(NEED) $(TOOLS)
	@$(call FORGET_OLD_PLACE,$(BUILD)/package)
	@cmake -S . -B $(BUILD)/package $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/package -j $(JOBS)
	@cd $(BUILD)/package && cpack

readme-figures: all ## Refresh the computed pictures under notes/
	$(EFS) figure overview 2 3 5 7 9
	$(EFS) verify vortex standing-wave
	$(EFS) score rain algebraic
	$(EFS) budget splash cases/viscous/case03/case.toml --triangles 1500
	$(EFS) compare algebraic rain splash cases/viscous-test/test4/case.toml
	cp $(addprefix out/figure/,overview.svg fig02.svg fig05.svg fig07.svg fig09.svg) \
	  out/verify/vortex.svg out/verify/standing-wave.svg out/score/score.svg out/budget/budget.svg \
	  out/compare/streamlines.svg notes/
	cp out/figure/fig03-animation.svg notes/drops.svg

clean: ## Remove the build; your labs, and the results and the cache under out/, stay
	rm -rf $(BUILD)

help: ## List these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1|/p' Makefile | awk -F'|' '{printf "make %-15s %s\n", $$1, $$2}'
	@echo "make figN            Draw one figure, from fig1 to fig11"
	@echo "make labN            Start a lab of notes/labs.md or check it, from lab1 to lab6"
