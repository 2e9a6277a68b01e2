# The figures come from a separate calculation of the rules in docs/damage.md and docs/verdict.md.
- run: assess one-hit.yaml
  want:
    verdict: watch
    stop: false
    critical_section: eccentric key
    used: 1.1664e-06
    remaining_hours: 6616700000.0
    crack_test_hours: 1985000000.0
    survival_now: 0.99924
    survival_horizon: 0.99924
    sections:
    - name: eccentric key
      present_limit_mpa: 97.016
      strength_factor: 1
      life:
        miner: {strokes: 39700000000000.0}
- run: assess one-blow.yaml
  want:
    verdict: act
    stop: false
    critical_section: eccentric key
    used: 1.5297e-05
    remaining_hours: 504500000.0
    crack_test_hours: 0
    survival_now: 0.99924
    survival_horizon: 0.99924
    sections:
    - name: eccentric key
      present_limit_mpa: 97.015
      strength_factor: 1
      life:
        miner: {strokes: 3027100000000.0}
- run: assess heavy-first.yaml
  want:
    verdict: act
    stop: false
    critical_section: eccentric key
    used: 0.64031
    remaining_hours: 52.803
    crack_test_hours: 0.0
    survival_now: 0.97147
    survival_horizon: 0.28568
    sections:
    - name: eccentric key
      present_limit_mpa: 75.843
      strength_factor: 1
      life:
        miner: {strokes: 1110700.0}
- run: assess heavy-last.yaml
  want:
    verdict: act
    stop: false
    critical_section: eccentric key
    used: 0.27322
    remaining_hours: 106.69
    crack_test_hours: 3.9316
    survival_now: 0.97147
    survival_horizon: 0.28568
    sections:
    - name: eccentric key
      present_limit_mpa: 89.84
      strength_factor: 1
      life:
        miner: {strokes: 1110700.0}
- run: assess just-tested.yaml
  want:
    verdict: act
    stop: false
    critical_section: eccentric key
    used: 0.50016
    remaining_hours: 1264.3
    crack_test_hours: 379.29
    survival_now: 1
    survival_horizon: 0.79714
    sections:
    - name: eccentric key
      present_limit_mpa: 82.734
      strength_factor: 1.0078
      life:
        miner: {strokes: 15014000.0}
- run: assess lightened.yaml
  want:
    verdict: watch
    stop: false
    critical_section: eccentric key
    used: 0.50016
    remaining_hours: null
    crack_test_hours: null
    survival_now: 0.98278
    survival_horizon: 0.98278
    sections:
    - name: eccentric key
      present_limit_mpa: 82.734
      strength_factor: 1.0078
      life:
        miner: {strokes: 20895000.0}
- run: assess crack-found.yaml
  want:
    verdict: act
    stop: true
    critical_section: eccentric key
    used: 0.52046
    remaining_hours: 0
    crack_test_hours: 0
    sections:
    - name: eccentric key
      present_limit_mpa: 81.281
      strength_factor: 1
      life:
        miner: {strokes: 15014000.0}
  says: \bstop\b
  never_says: at most \d+ punch
- run: assess used-up.yaml
  want:
    verdict: act
    stop: true
    critical_section: eccentric key
    used: 17.564
    remaining_hours: 0
    crack_test_hours: 0
    sections:
    - name: eccentric key
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 307450.0}
  says: \bstop\b
  never_says: at most \d+ punch
- run: assess yielded.yaml
  want:
    verdict: act
    stop: true
    critical_section: eccentric key
    used: 0.00025143
    remaining_hours: 0
    crack_test_hours: 0
    sections:
    - name: eccentric key
      present_limit_mpa: 97.01
      strength_factor: 1
      life:
        miner: {strokes: 21223000000.0}
  says: \bstop\b
  never_says: at most \d+ punch
- run: assess ran-past-the-test.yaml
  want:
    verdict: act
    stop: false
    critical_section: eccentric key
    used: 0.26465
    remaining_hours: 652.59
    crack_test_hours: 31.277
    survival_now: 0.99933
    survival_horizon: 0.80869
    sections:
    - name: eccentric key
      present_limit_mpa: 90.077
      strength_factor: 1
      life:
        miner: {strokes: 5325500.0}
- run: assess not-straightened.yaml
  want:
    verdict: act
    stop: true
    critical_section: eccentric key
    used: 0.00025143
    remaining_hours: 0
    crack_test_hours: 0
    sections:
    - name: eccentric key
      present_limit_mpa: 97.01
      strength_factor: 1
      life:
        miner: {strokes: 4699600000.0}
  says: \bstop\b
  never_says: at most \d+ punch
- run: assess cleared.yaml
  want:
    verdict: ok
    stop: false
    critical_section: eccentric key
    used: 1.5297e-05
    remaining_hours: null
    crack_test_hours: null
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: eccentric key
      present_limit_mpa: 97.015
      strength_factor: 1
      life:
        miner: {strokes: 77203000000.0}
- run: assess worn-out.yaml
  want:
    verdict: watch
    stop: false
    critical_section: eccentric key
    used: 0.67261
    remaining_hours: null
    crack_test_hours: null
    survival_now: 0.9984
    survival_horizon: 0.9965
    sections:
    - name: eccentric key
      present_limit_mpa: 76.318
      strength_factor: 1.0293
      life:
        miner: {strokes: 1844400.0}
- run: assess prior-hours.yaml
  want:
    verdict: watch
    stop: false
    critical_section: eccentric key
    used: 0.20249
    remaining_hours: null
    crack_test_hours: null
    survival_now: 0.99964
    survival_horizon: 0.99964
    sections:
    - name: eccentric key
      present_limit_mpa: 91.871
      strength_factor: 1
      life:
        miner: {strokes: 553070000.0}
- run: check yielded.yaml --material DC01 --thickness 1 --hole 5 --punches 32 --hours 8
  want: {verdict: act, stop: true}
- run: check old.yaml --thickness 2 --force "100 kN" --hours 1
  want: {verdict: ok}
- run: assess two-years.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 24.668
    remaining_hours: 0.0
    crack_test_hours: 0.0
    survival_now: 0.6561
    survival_horizon: 0.6561
    sections:
    - name: journal fillet
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 583750.0}
    what_if:
    - {code: crack-test, verdict: watch}
    - {code: hardness}
  never_says: replace the shaft|\d,\d{3}\.\d %|\b0\.0 kN
- run: assess two-years-tested.yaml
  want:
    verdict: watch
    stop: false
    critical_section: journal fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: 2000
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: journal fillet
      present_limit_mpa: 116.19
      strength_factor: 1.1383
      life:
        miner: {strokes: 583750.0}
  never_says: replace the shaft
- run: assess three-months-tested.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: 480.0
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: journal fillet
      present_limit_mpa: 116.19
      strength_factor: 1.1383
      life:
        miner: {strokes: 583750.0}
- run: assess tested-then-heavier.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.52241
    remaining_hours: 109.71
    crack_test_hours: 0.0
    survival_now: 1
    survival_horizon: 0.71404
    sections:
    - name: journal fillet
      present_limit_mpa: 97.101
      strength_factor: 1.1383
      life:
        miner: {strokes: 577530.0}
- run: assess tested-then-light.yaml
  want:
    verdict: ok
    stop: false
    critical_section: journal fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: null
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: journal fillet
      present_limit_mpa: 116.19
      strength_factor: 1.1383
      life:
        miner: {strokes: 600750.0}
- run: assess guessed-past.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.1356
    remaining_hours: 1343.4
    crack_test_hours: 403.02
    survival_now: 1
    survival_horizon: 0.76237
    sections:
    - name: journal fillet
      present_limit_mpa: 98.536
      strength_factor: 1.0001
      life:
        miner: {strokes: 5650200.0}
- run: assess guessed-past-untested.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 35.345
    remaining_hours: 0.0
    crack_test_hours: 0.0
    survival_now: 0.6561
    survival_horizon: 0.6561
    sections:
    - name: journal fillet
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 5650200.0}
  never_says: replace the shaft|\b0\.0 kN
- run: assess guessed-dies.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.74004
    remaining_hours: 42.152
    crack_test_hours: 0.0
    survival_now: 0.95405
    survival_horizon: 0.6561
    sections:
    - {name: journal fillet, present_limit_mpa: 73.586, strength_factor: 1}
- run: assess stop-until-tested.yaml
  want:
    verdict: act
    stop: true
    critical_section: journal fillet
    used: 27.876
    remaining_hours: 0
    crack_test_hours: 0
    sections:
    - name: journal fillet
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 258290.0}
    what_if:
    - {code: crack-test, verdict: watch}
  says: \bstop\b.*\btest
- run: assess unlikely-test.yaml
  want: {verdict: act, stop: false}
  doubt: true
- run: assess barely-proven.yaml
  want:
    verdict: ok
    stop: false
    critical_section: journal fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: null
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: journal fillet
      present_limit_mpa: 116.19
      strength_factor: 1.1383
      life:
        miner: {strokes: 800350.0}
- run: assess rare-heavier-job.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.0072579
    remaining_hours: 234910.0
    crack_test_hours: 98.0
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: journal fillet
      present_limit_mpa: 115.98
      strength_factor: 1.1383
      life:
        miner: {strokes: 856640.0}
- run: assess new-die.yaml
  want:
    verdict: act
    stop: false
    used: 0
    crack_test_hours~: [28.0, 29.0]
- run: assess hardness.yaml
  want:
    verdict: ok
    stop: false
    critical_section: journal fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: null
    survival_now: 0.99897
    survival_horizon: 0.99897
    sections:
    - name: journal fillet
      present_limit_mpa: 143.19
      strength_factor: 1
      life:
        miner: {strokes: null}
    fatigue_safety: 1.2678
- run: assess hardened-skin.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 24.668
    remaining_hours: 0.0
    crack_test_hours: 0.0
    survival_now: 0.6561
    survival_horizon: 0.6561
    sections:
    - name: journal fillet
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 583750.0}
  says: harden
- run: assess overlap.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 6.223
    remaining_hours: 0.0
    crack_test_hours: 0.0
    survival_now: 0.84738
    survival_horizon: 0.82916
    sections:
    - name: journal fillet
      present_limit_mpa: 0.0
      strength_factor: 1
      life:
        miner: {strokes: 4247700.0}
- run: assess test-before-log.yaml
  want:
    verdict: watch
    stop: false
    critical_section: journal fillet
    used: 0.26609
    remaining_hours: 25358.0
    crack_test_hours: 6204.5
    survival_now: 1.0
    survival_horizon: 0.99763
    sections:
    - name: journal fillet
      present_limit_mpa: 94.718
      strength_factor: 1.0004
      life:
        miner: {strokes: 127050000.0}
- run: assess old-finding.yaml
  want:
    verdict: ok
    stop: false
    critical_section: fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: null
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: fillet
      present_limit_mpa: 182.31
      strength_factor: 1
      life:
        miner: {strokes: null}
- run: assess incident.yaml
  want:
    verdict: act
    stop: false
    critical_section: fillet
    used: 0.0
    remaining_hours: null
    crack_test_hours: 0
    survival_now: 1
    survival_horizon: 1
    sections:
    - name: fillet
      present_limit_mpa: 182.31
      strength_factor: 1
      life:
        miner: {strokes: null}
  says: double blank
- run: assess incident-tested.yaml
  want: {verdict: ok}
- run: assess new-shaft-mid-job.yaml
  want: {strokes: 270000, verdict: act}
- run: assess replaced-that-day.yaml
  want:
    verdict: act
    stop: false
    critical_section: journal fillet
    used: 0.019072
    remaining_hours: 257.16
    crack_test_hours: 73.647
    survival_now: 1.0
    survival_horizon: 0.87213
    sections:
    - name: journal fillet
      present_limit_mpa: 101.6
      strength_factor: 1
      life:
        miner: {strokes: 943770.0}
- run: assess installed-later.yaml
  want: {verdict: ok, strokes: 66000}
- run: assess bearing-aligned.yaml
  want: {verdict: act, used: 0.6145, remaining_hours: null}
- run: assess sheave-without-key.yaml
  want: {critical_section: crank 1, fatigue_safety: 0.92112}
  says: key
- run: assess seat-130.yaml
  want: {critical_section: fillet, fatigue_safety: 0.95221}
- run: assess seat-129.yaml
  want: {critical_section: fillet, fatigue_safety: 0.99161}
- run: assess example-press.yaml
  want: {verdict: watch}
  doubt: true
- {run: assess gear-too-large.yaml, doubt: true, says: gear}
- {run: assess fillet-too-large.yaml, doubt: true, says: radius}
