(** An instance as a partition into columns: each kind's graph and costs, and the demands. *)
From Fvrptw Require Export Columns Graphs.

Section Setting.
  Variables (I : instance) (h : hints).

  Definition is_vehicle (k : Z) : bool := (0 <=? k) && (k <? types I).

  (** Whether a site may be on no route, and what that costs. *)
  Definition is_optional (s : site) : bool := is_depot s || (0 <? prize s) || serve_most I.

  Definition loss (s : site) : Z :=
    if is_depot s then 0 else if prize s <=? 0 then penalty h else prize s.

  Definition largest (limit : vehicle -> Z) : Z :=
    greatest 0 (fun t => limit (vehicle_at I t)) (below (types I)).

  (** An optional site counts for no more than a vehicle carries, as it may have a column to itself
      that is no vehicle's. *)
  Definition demand_for (f : site -> Z) (limit : vehicle -> Z) : list demand :=
    let most := largest limit in
    let capped s := if is_optional s then Z.min (f s) most else f s in
    if 0 <? most
    then [{| amount := get (remember (sites I) (of_site I capped)); supply := most;
             limit_of := fun t => limit (vehicle_at I t) |}]
    else [].

  Definition demands_of : list demand :=
    demand_for (site_units (unit_size h)) (hold_units (unit_size h)) ++
    (if largest max_weight <? no_limit then demand_for weight max_weight else []) ++
    flat_map (fun m => demand_for (site_worth m) (hold_worth m)) (measures h).

  Definition kind_graph (k : Z) : graph :=
    if is_vehicle k then vehicle_graph I h k else no_vehicle_graph I.

  Definition kind_cost (k : Z) : Z -> Z -> Z :=
    if is_vehicle k then leg_cost I (vehicle_at I k)
    else fun i j => if i =? 0 then of_site I loss j else 0.

  Definition setting_of : setting :=
    {| home := sites I; kinds := types I + 1;
       graph_of := get (remember (types I + 1) kind_graph);
       arc_cost := kind_cost;
       skippable := fun i => is_optional (site_at I i);
       demands := demands_of |}.

  Hypotheses (fine : well_formed I = true) (hinted : hints_are_fine I h = true).

  Lemma is_vehicle_spec k : is_vehicle k = true <-> 0 <= k < types I.
  Proof. unfold is_vehicle. now rewrite andb_true_iff, Z.leb_le, Z.ltb_lt. Qed.

  Lemma graph_of_kind k : graph_of setting_of k = kind_graph k.
  Proof. apply get_remember. Qed.

  Lemma largest_member limit t : 0 <= t < types I -> limit (vehicle_at I t) <= largest limit.
  Proof. intros. now apply (greatest_member 0 (fun t => limit (vehicle_at I t))), in_below. Qed.

  Record Honest (d : demand) : Prop := {
    honest_supply : 0 < supply d;
    honest_amounts : forall c, 0 <= amount d c;
    honest_optional : forall c, is_optional (site_at I c) = true -> amount d c <= supply d;
    honest_routes : forall r, Drivable I r ->
      sum (amount d) (visits r) <= limit_of d (type_of r) <= supply d }.

  Lemma demand_for_is_honest f limit d :
    (forall c, 0 <= c < sites I -> 0 <= f (site_at I c)) ->
    (forall r, Drivable I r ->
       sum (fun c => f (site_at I c)) (visits r) <= limit (vehicle_at I (type_of r))) ->
    In d (demand_for f limit) -> Honest d.
  Proof.
    intros Hf Hlimit. unfold demand_for. cases; [| easy]. intros [<- | []].
    split; cbn [amount supply limit_of]; [assumption | ..].
    - intros c. rewrite get_remember. apply of_site_nonneg. specialize (Hf c). cases; lia.
    - intros c E. rewrite get_remember. unfold of_site. rewrite E. cases; lia.
    - intros r Hr. split; [| apply largest_member, Hr]. rewrite <- Hlimit by assumption.
      apply sum_le. intros c ?%(visit_is_inner I r Hr).
      rewrite get_remember, of_site_inner by assumption. cases; lia.
  Qed.

  Lemma demands_are_honest d : In d demands_of -> Honest d.
  Proof.
    unfold demands_of. rewrite !in_app_iff, in_flat_map. intros [H | [H | (m & ? & H)]]; revert H.
    - apply demand_for_is_honest; auto using site_units_nonneg, route_units.
    - cases; [| easy]. apply demand_for_is_honest; [now apply site_facts | intros r Hr; apply Hr].
    - apply demand_for_is_honest; eauto using site_worth_nonneg, route_worth.
  Qed.

  Theorem setting_is_sensible : Sensible setting_of.
  Proof.
    destruct (first_site I fine) as (? & _ & ?). split; [assumption | simpl; lia | |].
    - intros k. rewrite graph_of_kind. unfold kind_graph. now cases.
    - intros d i ?%demands_are_honest _. now apply honest_amounts.
  Qed.
End Setting.
