#!/bin/sh
# Fits the shipped models again. Run it from the repository's root after a build, with CELLWARDEN_DATA set.
set -eu
cells="$CELLWARDEN_DATA/cells"
fit() {
  chemistry=$1
  shift
  node dist/cellwarden.js soc fit --chemistry "$chemistry" --out "packages/battery/models/$chemistry.json" "$@"
}

nca="$cells/panasonic-18650pf"
fit nca --capacity-ah 2.9 "$nca"/hppc_* "$nca"/ocv_* "$nca"/us06_* "$nca"/hwfet_* "$nca"/udds_* "$nca"/mixed1_* \
  --credit "Fitted to P. Kollmeyer, Panasonic 18650PF Li-ion Battery Data, Mendeley Data, 2018, doi:10.17632/wykht8y7tg.1 (CC BY 4.0)"
nmc="$cells/in-service/dmegc-r1"
fit nmc --capacity-ah 2.75 "$nmc"/slow.csv "$nmc"/pulses.csv "$nmc"/1c.csv \
  --credit "Fitted to the DMEGC cell data of L. Wang and others, AI-Enhanced Digital Twin Modeling of Cell-Level Lithium-Ion Batteries via Cross-Task Attention-Based Multi-Task Learning, 2025 (MIT, copyright 2025 Silencefrog9305)"
fit lmo --capacity-ah 30.5 "$cells"/in-service/leaf-2013/pulses_*.csv \
  --credit "Fitted to the Nissan Leaf cell data of G. Wiggins, S. Allu and H. Wang, doi:10.5281/zenodo.2580327 (MIT)"
fit lfp --capacity-ah 2.05 "$cells"/a123-lfp-plett/dynamic_* "$cells"/a123-lfp-plett/ocv_* \
  --credit "Fitted to the A123 tests in G. L. Plett's ESC toolbox, University of Colorado Colorado Springs (no licence is stated for the data)"
lead="$cells/lead-acid-12v-17ah"
fit lead-acid --capacity-ah 20 "$lead"/discharge_3a_and_recharge.csv "$lead"/discharge_2a.csv "$lead"/discharge_1a_first.csv "$lead"/discharge_0p5a.csv \
  --credit "Fitted to the data of V. Sulzer, S. J. Chapman, C. P. Please, D. A. Howey and C. W. Monroe, J. Electrochem. Soc. 166(12), 2019, doi:10.1149/2.0301910jes (BSD 3-Clause, copyright 2019 Valentin Sulzer)"
