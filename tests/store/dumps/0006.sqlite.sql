BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0006');
CREATE TABLE answers (
	user_id INTEGER NOT NULL, 
	"key" TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	request_digest TEXT NOT NULL, 
	body JSON, 
	CONSTRAINT pk_answers PRIMARY KEY (user_id, "key"), 
	CONSTRAINT fk_answers_user_id FOREIGN KEY(user_id) REFERENCES users (id)
);
INSERT INTO "answers" VALUES(1,'first','2026-12-21 12:00:00.000020','a552f8c3b55df10db4bf348523eba27093d488001459807edaa11ff4f8146335','{"id": 1, "created_at": "2026-12-21T12:00:00.000021Z", "name": "Four-bed yard", "version": 1, "design_unapproved": false}');
CREATE TABLE calibrations (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	plant_version INTEGER NOT NULL, 
	mix TEXT NOT NULL, 
	inputs JSON NOT NULL, 
	report JSON NOT NULL, 
	created_by TEXT NOT NULL, 
	adopted_by TEXT, 
	adopted_at DATETIME, 
	CONSTRAINT pk_calibrations PRIMARY KEY (id), 
	CONSTRAINT fk_calibrations_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id)
);
INSERT INTO "calibrations" VALUES(1,'2026-12-21 12:00:00.000043',1,1,'C50','{"panel": "# The 7.65 m panel of Gamage (2021), Annexure A: design values and assumed losses.\ncode = \"BS8110\"\n\n[strands.S12_9]\ndiameter_mm = 12.9\narea_mm2 = 100\nfpu_mpa = 1860\nmodulus_gpa = 200\nrelaxation_1000h_pct = 2.5\n\n[mixes.C50]\ncube_strength_mpa = 50\nunit_weight_kn_m3 = 24\n\n[mixes.C30]\ncube_strength_mpa = 30\nunit_weight_kn_m3 = 24\n\n[sections.P125]\nshape = \"solid\"\nwidth_mm = 1200\ndepth_mm = 125\nmix = \"C50\"\nstrand = \"S12_9\"\ncover_mm = 25\nstrand_counts = [4, 5, 6, 7, 8, 9, 10]\n\n# Without this table the code''s own loss method is used.\n[losses]\nmethod = \"lump\"\nto_transfer_pct = 10      # of the jacking force, up to and including release\nafter_transfer_pct = 20   # of the force just after release\n\n[panel]\nmark = \"T1\"\nsection = \"P125\"\nlength_mm = 7650\nbearing_mm = 0            # span = length - bearing\nservice_class = 2\ntopping_mm = 75\ntopping_mix = \"C30\"\ntopping_finish = \"uniform\"   # follows the soffit; the default, \"level\", is flat on top\npropped = false\nconstruction_kn_m2 = 0\nsuperimposed_dead_kn_m2 = 2.2\nimposed_kn_m2 = 1.5\nstrands = 6\njacking_force_kn = 130.2  # per strand\nrelease_strength_mpa = 35\nrelease_modulus_gpa = 27\nrequired_pe_kn = 561.7    # the designer''s own figure: one more check, never a substitute\n", "measurements": {"cylinders": [{"sample": "1", "age_days": 2.0, "at_release": true, "modulus_gpa": 19.8, "cylinder_strength_mpa": 30.57, "batch": null}, {"sample": "2", "age_days": 2.0, "at_release": true, "modulus_gpa": 21.2, "cylinder_strength_mpa": 32.98, "batch": null}, {"sample": "3", "age_days": 2.0, "at_release": true, "modulus_gpa": 22.6, "cylinder_strength_mpa": 27.61, "batch": null}, {"sample": "4", "age_days": 2.0, "at_release": true, "modulus_gpa": 19.2, "cylinder_strength_mpa": 33.21, "batch": null}, {"sample": "5", "age_days": 28.0, "at_release": false, "modulus_gpa": 28.3, "cylinder_strength_mpa": 50.74, "batch": null}, {"sample": "6", "age_days": 28.0, "at_release": false, "modulus_gpa": 29.4, "cylinder_strength_mpa": 42.24, "batch": null}, {"sample": "7", "age_days": 28.0, "at_release": false, "modulus_gpa": 29.7, "cylinder_strength_mpa": 48.8, "batch": null}], "cylinder_readings": [], "strand_readings": [], "strain": [{"strand": "1", "unstressed_microstrain": -777.0, "stressed_microstrain": 5382.0, "before_release_microstrain": 5347.0, "after_release_microstrain": 4865.0}, {"strand": "2", "unstressed_microstrain": -771.0, "stressed_microstrain": 5226.0, "before_release_microstrain": 4466.0, "after_release_microstrain": 4042.0}, {"strand": "3", "unstressed_microstrain": -706.0, "stressed_microstrain": 4776.0, "before_release_microstrain": 4361.0, "after_release_microstrain": 3957.0}, {"strand": "4", "unstressed_microstrain": -570.0, "stressed_microstrain": 5257.0, "before_release_microstrain": 4099.0, "after_release_microstrain": 3719.0}, {"strand": "5", "unstressed_microstrain": -738.0, "stressed_microstrain": 4968.0, "before_release_microstrain": 4899.0, "after_release_microstrain": 4443.0}, {"strand": "6", "unstressed_microstrain": -1117.0, "stressed_microstrain": 5045.0, "before_release_microstrain": 4995.0, "after_release_microstrain": 4503.0}], "elongation": [{"strand": "1", "force_kn": 133.0, "elongation_mm": 575.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "2", "force_kn": 133.0, "elongation_mm": 575.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "3", "force_kn": 133.0, "elongation_mm": 560.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "4", "force_kn": 133.0, "elongation_mm": 565.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "5", "force_kn": 133.0, "elongation_mm": 565.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}, {"strand": "6", "force_kn": 133.0, "elongation_mm": 560.0, "length_m": 100.0, "gauge_bar": 420.0, "preload_kn": 0.0}], "levels": [{"stage": "before release", "edge": "A", "start_cm": 124.5, "middle_cm": 125.4, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "before release", "edge": "B", "start_cm": 124.2, "middle_cm": 125.4, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 6 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.3, "end_cm": 125.5, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 6 cut", "edge": "B", "start_cm": 124.2, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 1 cut", "edge": "A", "start_cm": 124.6, "middle_cm": 125.2, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 1 cut", "edge": "B", "start_cm": 124.2, "middle_cm": 125.3, "end_cm": 125.9, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 5 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 5 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.3, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 2 cut", "edge": "A", "start_cm": 124.6, "middle_cm": 125.1, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 2 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.3, "end_cm": 125.9, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 4 cut", "edge": "A", "start_cm": 124.7, "middle_cm": 125.1, "end_cm": 125.7, "age_hours": null, "supports_from_end_mm": null}, {"stage": "strand 4 cut", "edge": "B", "start_cm": 124.4, "middle_cm": 125.1, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "released", "edge": "A", "start_cm": 124.7, "middle_cm": 124.9, "end_cm": 125.7, "age_hours": null, "supports_from_end_mm": null}, {"stage": "released", "edge": "B", "start_cm": 124.4, "middle_cm": 125.0, "end_cm": 125.8, "age_hours": null, "supports_from_end_mm": null}, {"stage": "5 h after release", "edge": "A", "start_cm": 81.4, "middle_cm": 80.9, "end_cm": 83.0, "age_hours": null, "supports_from_end_mm": null}, {"stage": "5 h after release", "edge": "B", "start_cm": 80.5, "middle_cm": 80.8, "end_cm": 83.1, "age_hours": null, "supports_from_end_mm": null}], "maturity": [], "cambers": [], "warnings": []}}','{"mix": "C50", "loss_before_release_pct": 7.038745648543854, "loss_at_release_pct": 8.031419350910285, "release_modulus_gpa": 20.7, "modulus_effect_pct": 30.434782608695656, "measured_camber_mm": {"before release": 0.0, "strand 6 cut": 0.75, "strand 1 cut": 2.0, "strand 5 cut": 2.0, "strand 2 cut": 3.0, "strand 4 cut": 3.75, "released": 5.25, "5 h after release": 14.75}, "edge_difference_mm": {"before release": 0.0, "strand 6 cut": -0.5, "strand 1 cut": 1.0, "strand 5 cut": 0.0, "strand 2 cut": 1.0, "strand 4 cut": -0.5, "released": 0.5, "5 h after release": 1.5}, "twist_mm": {"before release": 0.0, "strand 6 cut": -5.0, "strand 1 cut": -2.0, "strand 5 cut": 0.0, "strand 2 cut": 0.0, "strand 4 cut": -1.0, "released": -1.0, "5 h after release": -7.0}, "measured_extra_topping_m3": 0.04513499999999999, "comparison": [{"name": "Concrete modulus at release", "unit": "GPa", "design": 27.0, "measured": 20.7}, {"name": "Concrete modulus at 28 days", "unit": "GPa", "design": 30.0, "measured": 29.133333333333336}, {"name": "Cylinder strength at release, mean", "unit": "MPa", "design": null, "measured": 31.0925}, {"name": "Cylinder strength at 28 days, mean", "unit": "MPa", "design": null, "measured": 47.26}, {"name": "Elongation", "unit": "mm", "design": 682.0512820512821, "measured": 566.6666666666666}, {"name": "Loss up to and at release", "unit": "%", "design": 4.395725122815808, "measured": 14.50485381937563}, {"name": "Force after release", "unit": "kN", "design": 746.8605953405629, "measured": 682.2512665213825}, {"name": "Topping for a level floor", "unit": "m\u00b3", "design": 0.6885, "measured": 0.733635}], "waterfalls": [{"stage": "released", "predicted": 1.72579330444211, "predicted_range": [-1.5070252427246413, 4.958611851608861], "from_modulus": 0.06823343003364712, "from_force": -3.590320672599752, "unexplained": 7.046293938123995, "measured": 5.25}, {"stage": "5 h after release", "predicted": 4.685698577750248, "predicted_range": [0.4280095485460418, 8.943387606954454], "from_modulus": 0.9320056608903435, "from_force": -3.731452164908781, "unexplained": 12.86374792626819, "measured": 14.75}], "camber_error_before_mm": 2.77, "camber_error_after_mm": 1.88, "calibration": {"format_version": 1, "version": 1, "modulus_factor": 0.89701, "force_factor": 0.969, "strand_rise_mm": -1.356, "density_factor": 0.99598, "creep_factor": 1.0, "covariance": [[0.00373695538, 3.25207465e-05, -0.00411289041, -1.22176307e-05, 0.0], [3.25207465e-05, 0.00056842466, 0.00834388415, 2.47860956e-05, 0.0], [-0.00411289041, 0.00834388415, 1.54475113, -0.0031346911, 0.0], [-1.22176307e-05, 2.47860956e-05, -0.0031346911, 0.000250688179, 0.0], [0.0, 0.0, 0.0, 0.0, 0.026]], "piece_scatter_factor": 1.0216, "cambers": 1, "sources": ["modulus:09058fe9d6", "force:8fe06d11d7", "levels:c681ee9fe0"]}, "warnings": ["6 of 6 elongations are outside \u00b15%: they average 567 mm where the force predicts 682 mm (-17%). Check the jack, or give preload_kn if the mark was made after a preload.", "The strain gauges suggest 115 kN a strand at jacking, not 133 kN. Only their ratios are used.", "The measured losses end at release. Long-term losses are not changed by them.", "The supports at ''5 h after release'' were not recorded, so that camber is not used to calibrate."]}','engineer','engineer','2026-12-21 12:00:00.000046');
CREATE TABLE casts (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	plan_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	state TEXT NOT NULL, 
	planned JSON NOT NULL, 
	stressed_at DATETIME, 
	cast_at DATETIME, 
	released_at DATETIME, number INTEGER DEFAULT '0' NOT NULL, revision INTEGER DEFAULT '1' NOT NULL, ticket_digest TEXT, plant_version INTEGER DEFAULT '1' NOT NULL, released_version INTEGER, 
	CONSTRAINT pk_casts PRIMARY KEY (id), 
	CONSTRAINT fk_casts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id), 
	CONSTRAINT fk_casts_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT uq_casts_plan_id_name UNIQUE (plan_id, name)
);
INSERT INTO "casts" VALUES(1,'2026-12-21 12:00:00.000067',1,1,'C1','released','{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "curing": "ambient", "heated_hours": 0.0, "heat_rise_c": 0.0, "release_strength_mpa": 25.0, "expected_strength_mpa": 30.0, "strength_basis": "cube", "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "steps": {"prepare": {"start": "2027-01-06T15:06:00Z", "end": "2027-01-06T16:30:00Z"}, "cast": {"start": "2027-01-06T16:30:00Z", "end": "2027-01-06T18:00:00Z"}, "release": {"start": "2027-01-08T16:50:00Z", "end": "2027-01-08T18:00:00Z"}}, "pieces": [{"project": "P", "mark": "A", "offset_mm": 0, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 6010, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 12020, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 18030, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 24040, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 30050, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 36060, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 42070, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 48080, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 54090, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}], "bed_length_mm": 100000, "usable_length_mm": 98000, "at_bed": {"seating_allowance_kn": 1.09, "temperature_allowance_kn": 0.0, "jack_force_kn": 122.17, "gauge_bar": null, "preload_kn": 0.0, "elongation_mm": 673.7, "elongation_range_mm": [640.0, 707.4], "earliest_release": "2027-01-08T03:02:00Z", "latest_release": null, "cutting_order": [[1, 4], [2, 3]], "warnings": []}, "notes": [], "abreast": 1, "pinned": false, "begun": false, "machine": null}','2026-12-20 14:00:00.000000','2026-12-20 16:00:00.000000','2026-12-21 12:00:00.000084',1,1,'84dad7cdfe9fd0ea57375063c4e2001384c6a0bfe43b046e007cc8561c848cca',2,2);
CREATE TABLE checks (
	"key" TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	arrays BLOB NOT NULL, 
	CONSTRAINT pk_checks PRIMARY KEY ("key")
);
INSERT INTO "checks" VALUES('c0533552ed17f8338da3968e37b980a68e0111137b7eb1f532a18350d139ce67','2026-12-21 12:00:00.000060',X'504B03042D0000000000000021003D1E9A7CFFFFFFFFFFFFFFFF0A0014007061737365732E6E707901001000C000000000000000C000000000000000934E554D5059010076007B276465736372273A20273C6938272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028342C20312C2032292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A3F000000000000003F000000000000003F000000000000003F000000000000002000000000000000300000000000000000000000000000000000000000000000504B03042D000000000000002100CBEAEB17FFFFFFFFFFFFFFFF09001400756E6465722E6E70790100100000020000000000000002000000000000934E554D5059010076007B276465736372273A20273C6634272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C20342C20312C20322C2036292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000504B03042D000000000000002100CBEAEB17FFFFFFFFFFFFFFFF0D001400646576696174696F6E2E6E70790100100000020000000000000002000000000000934E554D5059010076007B276465736372273A20273C6634272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028322C20342C20312C20322C2036292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000504B03042D0000000000000021009604A674FFFFFFFFFFFFFFFF090014006E616D65732E6E7079010010008E030000000000008E03000000000000934E554D5059010076007B276465736372273A20277C533233272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A202833342C292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A6A61636B696E675F7374726573730000000000000000007472616E736665725F737472657373000000000000000072656C656173655F636F6D7072657373696F6E0000000072656C656173655F746F705F74656E73696F6E0000000072656C656173655F736F666669745F74656E73696F6E00746F7070696E675F636F6D7072657373696F6E00000000746F7070696E675F736F666669745F74656E73696F6E00736572766963655F636F6D7072657373696F6E00000000736572766963655F736F666669745F74656E73696F6E006C696674696E675F636F6D7072657373696F6E000000006C696674696E675F74656E73696F6E000000000000000073746F726167655F636F6D7072657373696F6E0000000073746F726167655F74656E73696F6E00000000000000007472616E73706F72745F636F6D7072657373696F6E00007472616E73706F72745F74656E73696F6E000000000000666C657875726500000000000000000000000000000000746F7070696E675F666C657875726500000000000000006C656173745F737472616E64000000000000000000000073686561725F756E637261636B6564000000000000000073686561725F6372757368696E6700000000000000000073686561725F637261636B656400000000000000000000746F7070696E675F73686561725F756E637261636B6564746F7070696E675F73686561725F6372757368696E6700746F7070696E675F73686561725F637261636B6564000063616D62657200000000000000000000000000000000006465666C656374696F6E000000000000000000000000006E61747572616C5F6672657175656E6379000000000000636F6E63726574655F677261646500000000000000000072656C656173655F737472656E67746800000000000000776F726B696E675F737472616E64730000000000000000736964655F636F76657200000000000000000000000000626F6E645F636F76657200000000000000000000000000737472616E645F73706163696E6700000000000000000062656172696E6700000000000000000000000000000000504B03042D000000000000002100A25FE4CBFFFFFFFFFFFFFFFF0D001400676F7665726E696E672E6E707901001000B000000000000000B000000000000000934E554D5059010076007B276465736372273A20277C7531272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028342C20312C20322C2036292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A111111111111111111111111181818181818181818181818181818181818181818181818181818181818181818181818504B03042D000000000000002100C30B9800FFFFFFFFFFFFFFFF0F0014007574696C69736174696F6E2E6E70790100100000020000000000000002000000000000934E554D5059010076007B276465736372273A20273C6638272C2027666F727472616E5F6F72646572273A2046616C73652C20277368617065273A2028342C20312C20322C2036292C207D202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020202020200A98601568110AE93FFBFD1082D512E93FA418E479521BE93F64D3E2A38B23E93F50920120842BE93FE83FCBDD3E33E93F2253534D039DE83F85F04E67C7A5E83F2F0B225F44AEE83FEEC520897DB6E83FDC843F0576BEE83F733209C330C6E83FC59AF6D916C0EB3FB289583DC904EB3F59E896354653EA3FFA9C65B190AAE93F538D4A76D409E93F0AF2CA325D70E83F970C8D9C1976EA3F2E4DE4F328C2E93F058873B3A117E93F2E183F2E9075E83F5E57E31728DBE73F926414E7BB47E73F70184AD18C06F23FF6373E605D92F13F17DBA0434224F13F4B76086C9DBBF03F13B8516BEA57F03F1AE44DAD71F1EF3F55F63D798E40F13F107AF800CAD0F03FE73A258FDF66F03FCD59F1B63602F03F31FC8D989F44EF3F8A6D0CEC7C8DEE3F0928E40990F3F53F0775A224656AF53FDF7D89776AE8F43F88E250EDE36CF43FA785B41634F7F33FED45DC6ED586F33FEBAA80F8910CF53F7917D18A8E88F43FA6EDA34F770BF43FF4EBB5C49694F33FADACD2075523F33F1C16765331B7F23F504B01022D032D0000000000000021003D1E9A7CC0000000C00000000A00000000000000000000008001000000007061737365732E6E7079504B01022D032D000000000000002100CBEAEB1700020000000200000900000000000000000000008001FC000000756E6465722E6E7079504B01022D032D000000000000002100CBEAEB1700020000000200000D0000000000000000000000800137030000646576696174696F6E2E6E7079504B01022D032D0000000000000021009604A6748E0300008E0300000900000000000000000000008001760500006E616D65732E6E7079504B01022D032D000000000000002100A25FE4CBB0000000B00000000D000000000000000000000080013F090000676F7665726E696E672E6E7079504B01022D032D000000000000002100C30B980000020000000200000F000000000000000000000080012E0A00007574696C69736174696F6E2E6E7079504B05060000000006000600590100006F0C00000000');
CREATE TABLE events (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	actor TEXT NOT NULL, 
	action TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	details JSON NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (id)
);
INSERT INTO "events" VALUES(1,'2026-12-21 12:00:00.000003','test','token issued','user 1','{"token": 1, "label": "test"}');
INSERT INTO "events" VALUES(2,'2026-12-21 12:00:00.000006','test','token issued','user 2','{"token": 2, "label": "test"}');
INSERT INTO "events" VALUES(3,'2026-12-21 12:00:00.000009','test','token issued','user 3','{"token": 3, "label": "test"}');
INSERT INTO "events" VALUES(4,'2026-12-21 12:00:00.000012','test','token issued','user 4','{"token": 4, "label": "test"}');
INSERT INTO "events" VALUES(5,'2026-12-21 12:00:00.000015','test','token issued','user 5','{"token": 5, "label": "test"}');
INSERT INTO "events" VALUES(6,'2026-12-21 12:00:00.000017','test','user added','user 6','{"name": "kept", "role": "manager"}');
INSERT INTO "events" VALUES(7,'2026-12-21 12:00:00.000022','manager','plant added','plant 1','{"name": "Four-bed yard"}');
INSERT INTO "events" VALUES(8,'2026-12-21 12:00:00.000027','manager','orders revised','plant 1','{"added": 1, "revised": 0, "withdrawn": 0}');
INSERT INTO "events" VALUES(9,'2026-12-21 12:00:00.000044','engineer','calibration proposed','calibration 1','{"plant": 1, "mix": "C50"}');
INSERT INTO "events" VALUES(10,'2026-12-21 12:00:00.000047','engineer','calibration adopted','calibration 1','{"mix": "C50", "version": 1}');
INSERT INTO "events" VALUES(11,'2026-12-21 12:00:00.000050','engineer','plant revised','plant 1','{"version": 2}');
INSERT INTO "events" VALUES(12,'2026-12-21 12:00:00.000058','manager','plan requested','plan 1','{"plant": 1, "approved_only": false, "replaces": null}');
INSERT INTO "events" VALUES(13,'2026-12-21 12:00:00.000063','(service)','plan proposed','plan 1','{"cost": 840.7, "engine": "0.1.0+e10bab374e2d"}');
INSERT INTO "events" VALUES(14,'2026-12-21 12:00:00.000065','engineer','layout approved','layout 1','{"reason": null, "waived": [], "project": "P", "mark": "A", "strands": 4, "pattern": null, "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "greatest_strength_mpa": 50.0, "heat_rise_c": [0.0, 30.0], "topping_age_days": [28.0, 118.0]}');
INSERT INTO "events" VALUES(15,'2026-12-21 12:00:00.000069','manager','plan released','plan 1','{"casts": 1}');
INSERT INTO "events" VALUES(16,'2026-12-21 12:00:00.000072','manager','cast stressed','cast 1','{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-20T14:00:00+00:00"}');
INSERT INTO "events" VALUES(17,'2026-12-21 12:00:00.000076','manager','cast cast','cast 1','{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-20T16:00:00+00:00"}');
INSERT INTO "events" VALUES(18,'2026-12-21 12:00:00.000081','manager','readings recorded','cast 1','{"warnings": [], "cubes": 1}');
INSERT INTO "events" VALUES(19,'2026-12-21 12:00:00.000086','manager','cast released','cast 1','{"plan": 1, "name": "C1", "number": 1, "at": "2026-12-21T12:00:00.000084+00:00"}');
INSERT INTO "events" VALUES(20,'2026-12-21 12:00:00.000092','manager','piece rejected','cast 1','{"number": 1, "project": "P", "mark": "A", "serial": "000001", "reason": "Cracked."}');
INSERT INTO "events" VALUES(21,'2026-12-21 12:00:00.000099','estimator','quote saved','quote 1','{"plant": 1, "lines": 1}');
CREATE TABLE jobs (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	kind TEXT NOT NULL, 
	state TEXT NOT NULL, 
	parent_id INTEGER, 
	created_by TEXT NOT NULL, 
	payload JSON NOT NULL, 
	attempt INTEGER NOT NULL, 
	failures INTEGER NOT NULL, 
	lease_until DOUBLE, 
	published_at DOUBLE, 
	hurry BOOLEAN NOT NULL, 
	progress JSON, 
	error TEXT, 
	result JSON, 
	CONSTRAINT pk_jobs PRIMARY KEY (id), 
	CONSTRAINT fk_jobs_parent_id FOREIGN KEY(parent_id) REFERENCES jobs (id)
);
INSERT INTO "jobs" VALUES(1,'2026-12-21 12:00:00.000056','plan','done',NULL,'manager','{}',2,0,1.79784039782000875469e+09,NULL,0,'{"share": 0.2, "step": "searching", "cost": null, "lower_bound": null}',NULL,NULL);
INSERT INTO "jobs" VALUES(2,'2026-12-21 12:00:00.000059','check','done',1,'manager','{"plant_id": 1, "plant_version": 2, "grid": [[4, 5, 6, 7], [121.086], [0, 30.0], [25.0, 26, 27, 28, 29, 30], null], "orders": [{"superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 30.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "A", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": 6, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "P", "quantity": 10, "due": "2027-01-08", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}]}',1,0,1.79784039469699215892e+09,NULL,0,NULL,NULL,NULL);
CREATE TABLE layouts (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	project TEXT NOT NULL, 
	mark TEXT NOT NULL, 
	fingerprint TEXT NOT NULL, 
	scope JSON NOT NULL, 
	findings JSON NOT NULL, 
	state TEXT NOT NULL, 
	every_force BOOLEAN NOT NULL, 
	reason TEXT, 
	decided_by TEXT, 
	decided_at DATETIME, waived JSON, void_reason TEXT, standing_id INTEGER CONSTRAINT fk_layouts_standing_id REFERENCES standing_approvals (id), was_rejected BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_layouts PRIMARY KEY (id), 
	CONSTRAINT fk_layouts_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id)
);
INSERT INTO "layouts" VALUES(1,'2026-12-21 12:00:00.000062',1,'P','A','588585fbbe7515d95e6b5bccacdd07bfda6d931493c3eb5f4fa68f68e912a952','{"strands": 4, "pattern": null, "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "greatest_strength_mpa": 50.0, "heat_rise_c": [0.0, 30.0], "topping_age_days": [28.0, 118.0]}','{"section": "HC200", "drawn_strands": 6, "drawn_pattern": null, "strength_basis": "cube", "governing": "least_strand", "utilisation": 0.8017734517474743, "failures": {}}','approved',0,NULL,'engineer','2026-12-21 12:00:00.000064',NULL,NULL,NULL,0);
CREATE TABLE order_lines (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	project TEXT NOT NULL, 
	mark TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	current BOOLEAN NOT NULL, 
	stated JSON NOT NULL, 
	created_by TEXT NOT NULL, finished BOOLEAN DEFAULT 0 NOT NULL, referral JSON, 
	CONSTRAINT pk_order_lines PRIMARY KEY (id), 
	CONSTRAINT fk_order_lines_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT uq_order_lines_plant_id_project_mark_revision UNIQUE (plant_id, project, mark, revision)
);
INSERT INTO "order_lines" VALUES(1,'2026-12-21 12:00:00.000028',1,'P','A',1,1,'{"project": "P", "mark": "A", "section": "HC200", "length_mm": "6000", "quantity": "10", "due": "2027-01-08", "superimposed_dead_kn_m2": "1.5", "imposed_kn_m2": "2.5", "strands": "6"}','manager',0,NULL);
CREATE TABLE pieces (
	cast_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	project TEXT NOT NULL, 
	mark TEXT NOT NULL, 
	section TEXT NOT NULL, 
	length_mm INTEGER NOT NULL, 
	width_mm INTEGER NOT NULL, 
	rejection TEXT, failure TEXT, 
	CONSTRAINT pk_pieces PRIMARY KEY (cast_id, number), 
	CONSTRAINT fk_pieces_cast_id FOREIGN KEY(cast_id) REFERENCES casts (id)
);
INSERT INTO "pieces" VALUES(1,1,'P','A','HC200',6000,1200,'Cracked.',NULL);
INSERT INTO "pieces" VALUES(1,2,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,3,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,4,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,5,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,6,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,7,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,8,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,9,'P','A','HC200',6000,1200,NULL,NULL);
INSERT INTO "pieces" VALUES(1,10,'P','A','HC200',6000,1200,NULL,NULL);
CREATE TABLE plan_layouts (
	plan_id INTEGER NOT NULL, 
	layout_id INTEGER NOT NULL, 
	quantity INTEGER NOT NULL, 
	strand_saving DOUBLE NOT NULL, loss JSON, 
	CONSTRAINT pk_plan_layouts PRIMARY KEY (plan_id, layout_id), 
	CONSTRAINT fk_plan_layouts_layout_id FOREIGN KEY(layout_id) REFERENCES layouts (id), 
	CONSTRAINT fk_plan_layouts_plan_id FOREIGN KEY(plan_id) REFERENCES plans (id)
);
INSERT INTO "plan_layouts" VALUES(1,1,10,105.6,NULL);
CREATE TABLE plans (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	plant_version INTEGER NOT NULL, 
	job_id INTEGER NOT NULL, 
	replaces_id INTEGER, 
	start DATE NOT NULL, 
	time_limit_s DOUBLE NOT NULL, 
	inputs JSON NOT NULL, 
	engine TEXT, 
	stage TEXT, 
	cost DOUBLE, 
	saving DOUBLE, 
	result JSON, 
	CONSTRAINT pk_plans PRIMARY KEY (id), 
	CONSTRAINT fk_plans_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_plans_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT fk_plans_replaces_id FOREIGN KEY(replaces_id) REFERENCES plans (id), 
	CONSTRAINT uq_plans_job_id UNIQUE (job_id)
);
INSERT INTO "plans" VALUES(1,'2026-12-21 12:00:00.000057',1,2,1,NULL,'2027-01-04',0.01,'{"book": {"orders": [{"superimposed_dead_kn_m2": 1.5, "imposed_kn_m2": 2.5, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 0.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "A", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": 6, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "P", "quantity": 10, "due": "2027-01-08", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}], "warnings": []}, "terms": {"rulings": [], "approved_only": false, "booked": [], "previous": [], "now": null, "horizon_days": null, "repeatable": false}, "what_if": null}','0.1.0+e10bab374e2d','released',840.7,203.28,'{"format_version": 1, "plant": "Four-bed yard", "currency": "EUR", "code": "BS8110", "units": "SI", "start": "2027-01-04", "now": null, "horizon_days": null, "status": "feasible", "lower_bound": 499.9, "gap": 0.4053764719876294, "cost": {"total": 840.7, "strand": 362.56, "labour": 447.33, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0}, "strand_m": 412.0, "topping_m3": 0.0, "topping_range_m3": [0.0, 0.0], "casts": [{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "curing": "ambient", "heated_hours": 0.0, "heat_rise_c": 0.0, "release_strength_mpa": 25.0, "expected_strength_mpa": 30.0, "strength_basis": "cube", "strand_positions_mm": [39.0, 413.0, 787.0, 1161.0], "steps": {"prepare": {"start": "2027-01-06T15:06:00Z", "end": "2027-01-06T16:30:00Z"}, "cast": {"start": "2027-01-06T16:30:00Z", "end": "2027-01-06T18:00:00Z"}, "release": {"start": "2027-01-08T16:50:00Z", "end": "2027-01-08T18:00:00Z"}}, "pieces": [{"project": "P", "mark": "A", "offset_mm": 0, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 6010, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 12020, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 18030, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 24040, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 30050, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 36060, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 42070, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 48080, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}, {"project": "P", "mark": "A", "offset_mm": 54090, "length_mm": 6000, "width_mm": 1200, "line": 1, "surplus": false, "delivery": null, "due": "2027-01-08", "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "kept_edge": null, "as_drawn_only": null}], "bed_length_mm": 100000, "usable_length_mm": 98000, "at_bed": {"seating_allowance_kn": 1.09, "temperature_allowance_kn": 0.0, "jack_force_kn": 122.17, "gauge_bar": null, "preload_kn": 0.0, "elongation_mm": 673.7, "elongation_range_mm": [640.0, 707.4], "earliest_release": "2027-01-08T03:02:00Z", "latest_release": null, "cutting_order": [[1, 4], [2, 3]], "warnings": []}, "notes": [], "abreast": 1, "pinned": false, "begun": false, "machine": null}], "unplanned": [], "deferred": [], "changes": [], "late": [], "layouts": [{"project": "P", "mark": "A", "section": "HC200", "cast": "C1", "quantity": 10, "drawn_strands": 6, "drawn_pattern": null, "drawn_fails": null, "as_drawn_only": null, "baseline_strands": 6, "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "differs_from_drawing": true, "governing": "least_strand", "utilisation": 0.7875, "days_in_yard": 0, "days_in_yard_checked": 30.0, "camber_before_topping_mm": 10.0, "camber_range_mm": [8.1, 11.9], "waivers": []}], "camber_steps": [], "baseline": {"method": "one layout a cast", "cost": {"total": 1043.98, "strand": 543.84, "labour": 469.33, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0}, "casts": 1, "strand_m": 618.0, "topping_m3": 0.0, "crew_hours": 4.267, "heated_hours": 0.0, "late_piece_days": 0}, "savings": {"total": 203.28, "total_pct": 19.47, "strand_cost": 181.28, "strand_m": 206.0, "topping_cost": 0.0, "topping_m3": 0.0, "topping_range_m3": [0.0, 0.0], "labour_cost": 22.0, "crew_hours": 0.2, "heating_cost": 0.0, "heated_hours": 0.0, "lateness_cost": 0.0, "late_piece_days": 0, "waste_cost": 0.0, "storage_cost": 0.0, "approvals_cost": 0.0, "extra_layouts_cost": 0.0, "deferred_cost": 0.0, "by_cause": {"fewer_strands": 203.28, "fuller_beds": 0.0, "flatter_floors": 0.0, "timing": 0.0, "engineering": 0.0}}, "candidates_checked": 48, "warnings": [], "not_checked": ["Cover for durability: no exposure is stated", "Cover for fire, and a beam''s size for fire: no fire_period_min is stated", "Deflection after finishes and partitions: no finishes are stated", "A slab that stands alone: each is taken to be joined to its neighbours", "Any opening, notch, cantilever or skew end that is not stated", "The sharing of load between units, and local effects under point loads", "Lifting inserts and clamps, and the stability of stacks", "Splitting in the transmission zone, and spalling unless it is among the checks", "Shear on flexible supports, restraint at the ends, punching, and torsion unless it is stated", "Vibration beyond the natural frequency, fatigue, impact and earthquake", "Fire resistance other than by cover and a beam''s size", "Ties, diaphragm action, joints, and the supports themselves"]}');
CREATE TABLE plant_proposals (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	renamed_beds JSON, 
	state TEXT NOT NULL, 
	decided_by TEXT, 
	reason TEXT, 
	CONSTRAINT pk_plant_proposals PRIMARY KEY (id), 
	CONSTRAINT fk_plant_proposals_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id)
);
INSERT INTO "plant_proposals" VALUES(1,'2026-12-21 12:00:00.000095',1,'# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]
','manager',NULL,'withdrawn',NULL,NULL);
CREATE TABLE plant_versions (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	created_by TEXT NOT NULL, renamed_beds JSON, 
	CONSTRAINT pk_plant_versions PRIMARY KEY (id), 
	CONSTRAINT fk_plant_versions_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT uq_plant_versions_plant_id_version UNIQUE (plant_id, version)
);
INSERT INTO "plant_versions" VALUES(1,'2026-12-21 12:00:00.000023',1,1,'# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]
','manager',NULL);
INSERT INTO "plant_versions" VALUES(2,'2026-12-21 12:00:00.000051',1,2,'# A four-bed flooring yard. Synthetic: dimensions, times and prices are typical, not a real plant''s.
name = "Four-bed yard"
code = "BS8110"
currency = "EUR"
timezone = "Europe/London"

[calendar]
work_days = ["mon", "tue", "wed", "thu", "fri"]
shifts = ["06:00-18:00"]
holidays = [2027-01-01]

[climate]
temperature_c = 15
relative_humidity_pct = 65

# How many steps of each kind can run at once.
[crews]
prepare = 1
cast = 1
release = 1

[cycle]
prepare_min = 60            # clean, oil, pull and stress ...
prepare_min_per_strand = 6
cast_min = 90
release_min = 30            # release, saw and lift ...
release_min_per_piece = 4

[prices]
crew_per_hour = 110
topping_per_m3 = 130
late_per_piece_day = 60
storage_per_m2_day = 0.03

[curing.ambient]

[curing.heated]
temperature_c = 45
delay_hours = 2         # at ambient, before the heat comes on
ramp_c_per_hour = 15
max_hours = 16          # with the heat on, ramp included
step_hours = 2
price_per_hour = 9

# Defaults for every order line that does not state its own.
[design]
service_class = 2
bearing_mm = 100
topping_mix = "C30"
topping_age_days = 28
construction_kn_m2 = 0.75       # on the wet topping
min_side_cover_mm = 20          # at a sawn edge
min_release_strength_mpa = 25
standard_jacking_ratio = 0.70   # what drawn layouts are stressed to
min_jacking_ratio = 0.70
max_jacking_ratio = 0.70
jacking_ratio_step = 0.025

[strands.S9_3]
diameter_mm = 9.3
area_mm2 = 52
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.52

[strands.S12_5]
diameter_mm = 12.5
area_mm2 = 93
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.88

[strands.S12_9]
diameter_mm = 12.9
area_mm2 = 100
fpu_mpa = 1860
modulus_gpa = 195
relaxation_1000h_pct = 2.5
price_per_m = 0.94

[mixes.C50]
cube_strength_mpa = 50
unit_weight_kn_m3 = 24
price_per_m3 = 115
# [equivalent age at 20 °C in hours, characteristic cube strength in MPa]
strength_gain = [[0, 0], [12, 12], [24, 24], [36, 30]]

[mixes.C30]
cube_strength_mpa = 30
unit_weight_kn_m3 = 24

[sections.P125]
shape = "solid"
width_mm = 1200
depth_mm = 125
mix = "C50"
strand = "S12_9"
cover_mm = 25
strand_counts = [3, 4, 5, 6, 7, 8, 9, 10]

[sections.HC150]
shape = "hollow_core"
width_mm = 1200
depth_mm = 150
cores = { count = 8, diameter_mm = 100, spacing_mm = 140 }
mix = "C50"
strand = "S9_3"
cover_mm = 25
strand_positions_mm = [40, 180, 320, 460, 600, 740, 880, 1020, 1160]
strand_counts = [4, 5, 6, 7, 8, 9]

[sections.HC200]
shape = "hollow_core"
width_mm = 1200
depth_mm = 200
cores = { count = 6, diameter_mm = 150, spacing_mm = 187 }
mix = "C50"
strand = "S12_5"
cover_mm = 30
strand_positions_mm = [39, 226, 413, 600, 787, 974, 1161]
strand_counts = [4, 5, 6, 7]

[[beds]]
name = "Bed 1"
length_m = 100
end_waste_m = 2.0       # both ends together
strand_tail_m = 3.0     # cut off beyond the bed length, per strand
gap_mm = 150            # stop-end between two pieces
abutment_kn = 1500
sections = ["P125"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 2"
length_m = 100
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10             # saw cut
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 3"
length_m = 120
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 10
abutment_kn = 1200
sections = ["HC150", "HC200"]
curing = ["ambient", "heated"]

[[beds]]
name = "Bed 4"
length_m = 80
end_waste_m = 2.0
strand_tail_m = 3.0
gap_mm = 150
abutment_kn = 900
sections = ["P125", "HC150"]
curing = ["ambient"]

[calibrations.C50]
format_version = 1
version = 1
modulus_factor = 0.89701
force_factor = 0.969
strand_rise_mm = -1.356
density_factor = 0.99598
creep_factor = 1.0
covariance = [
    [0.00373695538, 3.25207465e-05, -0.00411289041, -1.22176307e-05, 0.0],
    [3.25207465e-05, 0.00056842466, 0.00834388415, 2.47860956e-05, 0.0],
    [-0.00411289041, 0.00834388415, 1.54475113, -0.0031346911, 0.0],
    [-1.22176307e-05, 2.47860956e-05, -0.0031346911, 0.000250688179, 0.0],
    [0.0, 0.0, 0.0, 0.0, 0.026],
]
piece_scatter_factor = 1.0216
cambers = 1
sources = ["modulus:09058fe9d6", "force:8fe06d11d7", "levels:c681ee9fe0"]
','engineer',NULL);
CREATE TABLE plants (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	name TEXT NOT NULL, 
	version INTEGER NOT NULL, engine TEXT, unseen JSON, from_template BOOLEAN DEFAULT 0 NOT NULL, design_unapproved BOOLEAN DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_plants PRIMARY KEY (id)
);
INSERT INTO "plants" VALUES(1,'2026-12-21 12:00:00.000021','Four-bed yard',2,'0.1.0+e10bab374e2d',NULL,0,0);
CREATE TABLE quotes (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	job_id INTEGER, 
	customer TEXT NOT NULL, 
	project TEXT NOT NULL, 
	created_by TEXT NOT NULL, 
	pieces INTEGER NOT NULL, 
	currency TEXT NOT NULL, 
	price DOUBLE, 
	lines JSON NOT NULL, 
	enquiry JSON NOT NULL, 
	result JSON, 
	CONSTRAINT pk_quotes PRIMARY KEY (id), 
	CONSTRAINT fk_quotes_job_id FOREIGN KEY(job_id) REFERENCES jobs (id), 
	CONSTRAINT fk_quotes_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT uq_quotes_job_id UNIQUE (job_id)
);
INSERT INTO "quotes" VALUES(1,'2026-12-21 12:00:00.000098',1,NULL,'A builder','','estimator',2,'EUR',966.92,'{"orders": [{"section": "HC200", "length_mm": 6000, "quantity": 2, "superimposed_dead_kn_m2": 1, "imposed_kn_m2": 2}]}','{"plant_id": 1, "plant_version": 2, "book": {"orders": [{"superimposed_dead_kn_m2": 1.0, "imposed_kn_m2": 2.0, "construction_kn_m2": 0.75, "service_class": 2, "bearing_mm": 100.0, "support": "precast", "topping_mm": 0.0, "topping_mix": "C30", "topping_finish": "level", "topping_age_days": 28.0, "days_in_yard": 0.0, "days_on_site": 7.0, "dunnage_from_end_mm": 150.0, "lifting_from_end_mm": 150.0, "max_camber_mm": null, "min_frequency_hz": 3.0, "interface": "as_cast", "propped": false, "occupancy": "storage", "humidity_pct": null, "transverse_steel_mm2": null, "exposure": null, "fire_period_min": null, "finishes": null, "min_side_cover_mm": 20.0, "width_tolerance_mm": 5.0, "min_release_strength_mpa": 25.0, "standard_jacking_ratio": 0.7, "min_jacking_ratio": 0.7, "max_jacking_ratio": 0.7, "jacking_ratio_step": 0.025, "mark": "1", "section": "HC200", "length_mm": 6000, "width_mm": null, "other_length_mm": null, "openings": [], "filled_cores": 0, "filled_length_mm": 0.0, "cantilever_mm": 0.0, "unchecked_features": null, "line_dead_kn_m": 0.0, "line_imposed_kn_m": 0.0, "point_loads": [], "torsion_knm": 0.0, "topping_width_mm": null, "loaded_width_mm": null, "strands": null, "pattern": null, "fixed_layout": false, "required_pe_kn": null, "project": "Enquiry", "quantity": 2, "due": "2027-02-22", "delivery": null, "earliest_cast": null, "priority": 1.0, "min_days_in_yard": 0}], "warnings": []}, "start": "2026-12-22", "undated": [0]}','{"estimate": {"currency": "EUR", "quantities": {"pieces": 2, "area_m2": 14.4, "casts": 1, "strand_m": 412.0, "concrete_m3": 1.608, "topping_m3": 0.0, "crew_hours": 3.533, "tonnes": 3.933}, "cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "cost_per_m2": 67.15, "baseline_cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "savings": {"total": 0.0, "strand_cost": 0.0, "strand_m": 0.0, "topping_m3": 0.0, "crew_hours": 0.0}, "marks": [{"project": "Enquiry", "mark": "1", "quantity": 2, "area_m2": 14.4, "layouts": [{"project": "Enquiry", "mark": "1", "section": "HC200", "cast": "C1", "quantity": 2, "drawn_strands": null, "drawn_pattern": null, "drawn_fails": null, "as_drawn_only": null, "baseline_strands": 4, "strands": 4, "pattern": null, "jacking_force_kn": 121.086, "release_strength_mpa": 25.0, "differs_from_drawing": true, "governing": "least_strand", "utilisation": 0.7875, "days_in_yard": 0, "days_in_yard_checked": 90.0, "camber_before_topping_mm": 10.0, "camber_range_mm": [8.1, 11.9], "waivers": []}], "cost": {"total": 966.92, "strand": 362.56, "labour": 388.67, "heating": 0.0, "waste": 30.81, "extra_topping": 0.0, "lateness": 0.0, "storage": 0.0, "approvals": 0.0, "extra_layouts": 0.0, "deferred": 0.0, "concrete": 184.88, "overhead": 0.0, "haulage": 0.0, "margin": 0.0}, "cost_per_piece": 483.46, "cost_per_m2": 67.15}], "casts": [{"id": "C1", "bed": "Bed 2", "section": "HC200", "strands": 4, "pattern": null, "pieces": 2}], "late": [], "unplanned": [], "warnings": ["The plant file has no [quote], so overhead, haulage and margin are 0."], "not_checked": ["Cover for durability: no exposure is stated", "Cover for fire, and a beam''s size for fire: no fire_period_min is stated", "Deflection after finishes and partitions: no finishes are stated", "A slab that stands alone: each is taken to be joined to its neighbours", "Any opening, notch, cantilever or skew end that is not stated", "The sharing of load between units, and local effects under point loads", "Lifting inserts and clamps, and the stability of stacks", "Splitting in the transmission zone, and spalling unless it is among the checks", "Shear on flexible supports, restraint at the ends, punching, and torsion unless it is stated", "Vibration beyond the natural frequency, fatigue, impact and earthquake", "Fire resistance other than by cover and a beam''s size", "Ties, diaphragm action, joints, and the supports themselves"]}, "promise": {"currency": "EUR", "ready": "2026-12-23", "delivery": "2026-12-23", "marginal_cost": 800.04, "concrete_cost": 184.88, "casts": [{"cast": null, "bed": "Bed 2", "ready": "2026-12-23", "pieces": 2}], "unplanned": []}}');
CREATE TABLE readings (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	cast_id INTEGER NOT NULL, 
	readings JSON NOT NULL, 
	created_by TEXT NOT NULL, withdrawn_at DATETIME, 
	CONSTRAINT pk_readings PRIMARY KEY (id), 
	CONSTRAINT fk_readings_cast_id FOREIGN KEY(cast_id) REFERENCES casts (id)
);
INSERT INTO "readings" VALUES(1,'2026-12-21 12:00:00.000080',1,'{"elongations_mm": [], "cubes": [{"at": "2026-12-21T11:00:00Z", "strengths_mpa": [27.0]}], "temperatures": [], "slips": []}','manager',NULL);
CREATE TABLE serials (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	project TEXT NOT NULL, 
	mark TEXT NOT NULL, 
	delivery TEXT NOT NULL, 
	due DATE, 
	stage TEXT NOT NULL, 
	cast_id INTEGER, 
	place INTEGER, 
	held BOOLEAN NOT NULL, 
	findings JSON, 
	accepted JSON, 
	delivered_at DATETIME, 
	delivery_note TEXT, 
	CONSTRAINT pk_serials PRIMARY KEY (id), 
	CONSTRAINT fk_serials_cast_id FOREIGN KEY(cast_id) REFERENCES casts (id), 
	CONSTRAINT fk_serials_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id)
);
INSERT INTO "serials" VALUES(1,'2026-12-21 12:00:00.000029',1,'P','A','','2027-01-08','scrapped',1,1,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(2,'2026-12-21 12:00:00.000030',1,'P','A','','2027-01-08','in the yard',1,2,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(3,'2026-12-21 12:00:00.000031',1,'P','A','','2027-01-08','in the yard',1,3,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(4,'2026-12-21 12:00:00.000032',1,'P','A','','2027-01-08','in the yard',1,4,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(5,'2026-12-21 12:00:00.000033',1,'P','A','','2027-01-08','in the yard',1,5,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(6,'2026-12-21 12:00:00.000034',1,'P','A','','2027-01-08','in the yard',1,6,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(7,'2026-12-21 12:00:00.000035',1,'P','A','','2027-01-08','in the yard',1,7,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(8,'2026-12-21 12:00:00.000036',1,'P','A','','2027-01-08','in the yard',1,8,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(9,'2026-12-21 12:00:00.000037',1,'P','A','','2027-01-08','in the yard',1,9,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(10,'2026-12-21 12:00:00.000038',1,'P','A','','2027-01-08','in the yard',1,10,0,NULL,NULL,NULL,NULL);
INSERT INTO "serials" VALUES(11,'2026-12-21 12:00:00.000093',1,'P','A','','2027-01-08','ordered',NULL,NULL,0,NULL,NULL,NULL,NULL);
CREATE TABLE sign_ins (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	name TEXT NOT NULL, 
	address TEXT NOT NULL, 
	CONSTRAINT pk_sign_ins PRIMARY KEY (id)
);
INSERT INTO "sign_ins" VALUES(1,'2026-12-21 12:00:00.000018','stranger','testclient');
CREATE TABLE standing_approvals (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	plant_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	rule JSON NOT NULL, 
	basis JSON NOT NULL, 
	reason TEXT, 
	signed_by TEXT NOT NULL, 
	state TEXT NOT NULL, 
	ended_by TEXT, 
	ended_at DATETIME, 
	ended_reason TEXT, 
	CONSTRAINT pk_standing_approvals PRIMARY KEY (id), 
	CONSTRAINT fk_standing_approvals_plant_id FOREIGN KEY(plant_id) REFERENCES plants (id), 
	CONSTRAINT uq_standing_approvals_plant_id_number_version UNIQUE (plant_id, number, version)
);
INSERT INTO "standing_approvals" VALUES(1,'2026-12-21 12:00:00.000096',1,1,1,'{"covers": ["heavier"], "max_utilisation": 0.9, "sections": ["HC200"]}','{}',NULL,'engineer','active',NULL,NULL,NULL);
CREATE TABLE tokens (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	user_id INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	label TEXT NOT NULL, 
	expires_at DATETIME, 
	revoked_at DATETIME, 
	CONSTRAINT pk_tokens PRIMARY KEY (id), 
	CONSTRAINT fk_tokens_user_id FOREIGN KEY(user_id) REFERENCES users (id), 
	CONSTRAINT uq_tokens_digest UNIQUE (digest)
);
INSERT INTO "tokens" VALUES(1,'2026-12-21 12:00:00.000002',1,'36c47bedfc713ef56416a100a5578e1dae51db0e220b85351e89a2d24a1c60c4','test',NULL,NULL);
INSERT INTO "tokens" VALUES(2,'2026-12-21 12:00:00.000005',2,'d14f71eb476543c78d7a6692d9d7bc8d12ffcb5a963a83c007d7d1424a1544db','test',NULL,NULL);
INSERT INTO "tokens" VALUES(3,'2026-12-21 12:00:00.000008',3,'06abf7cc610c35aac4a9acd7901a7fdd72891c4a5da9edbde16a15516d6baa84','test',NULL,NULL);
INSERT INTO "tokens" VALUES(4,'2026-12-21 12:00:00.000011',4,'a0afe20892342c44d0c44346d9e093018341c67c7937974be7066eb3a27f876c','test',NULL,NULL);
INSERT INTO "tokens" VALUES(5,'2026-12-21 12:00:00.000014',5,'35cb276205fe3346afa03db870b06750b7344dd47756eaf996271b96c8b8c8d4','test',NULL,NULL);
CREATE TABLE users (
	id INTEGER NOT NULL, 
	created_at DATETIME NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	password_hash TEXT NOT NULL, 
	active BOOLEAN NOT NULL, 
	CONSTRAINT pk_users PRIMARY KEY (id), 
	CONSTRAINT uq_users_name UNIQUE (name)
);
INSERT INTO "users" VALUES(1,'2026-12-21 12:00:00.000001','earlier manager','manager','none',1);
INSERT INTO "users" VALUES(2,'2026-12-21 12:00:00.000004','earlier engineer','engineer','none',1);
INSERT INTO "users" VALUES(3,'2026-12-21 12:00:00.000007','earlier estimator','estimator','none',1);
INSERT INTO "users" VALUES(4,'2026-12-21 12:00:00.000010','earlier admin','admin','none',1);
INSERT INTO "users" VALUES(5,'2026-12-21 12:00:00.000013','earlier operator','operator','none',1);
INSERT INTO "users" VALUES(6,'2026-12-21 12:00:00.000016','kept','manager','$argon2id$v=19$m=65536,t=3,p=4$5eOivXGN1yos6Uk6taIaRA$LeiM42tQcGb/yYXwy0MoffubCo/85FTc78urmmBVioQ',1);
CREATE INDEX ix_events_subject ON events (subject);
CREATE INDEX ix_jobs_parent_id ON jobs (parent_id);
CREATE INDEX ix_jobs_state ON jobs (state);
CREATE INDEX ix_sign_ins_address ON sign_ins (address);
CREATE INDEX ix_sign_ins_name ON sign_ins (name);
CREATE INDEX ix_calibrations_plant_id ON calibrations (plant_id);
CREATE INDEX ix_layouts_plant_id_project_mark ON layouts (plant_id, project, mark);
CREATE INDEX ix_plans_plant_id ON plans (plant_id);
CREATE INDEX ix_casts_plant_id ON casts (plant_id);
CREATE INDEX ix_readings_cast_id ON readings (cast_id);
CREATE TRIGGER events_no_update BEFORE update ON events BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only'); END;
CREATE TRIGGER events_no_delete BEFORE delete ON events BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only'); END;
CREATE INDEX ix_order_lines_plant_id_current_finished ON order_lines (plant_id, current, finished);
CREATE INDEX ix_casts_plant_id_number ON casts (plant_id, number);
CREATE INDEX ix_casts_plant_id_state_released_at ON casts (plant_id, state, released_at);
CREATE INDEX ix_serials_cast_id ON serials (cast_id);
CREATE INDEX ix_serials_plant_id_project_mark ON serials (plant_id, project, mark);
CREATE INDEX ix_serials_plant_id_stage ON serials (plant_id, stage);
CREATE INDEX ix_serials_plant_id_held ON serials (plant_id, held);
CREATE INDEX ix_quotes_plant_id ON quotes (plant_id);
CREATE INDEX ix_plant_proposals_plant_id ON plant_proposals (plant_id);
COMMIT;
