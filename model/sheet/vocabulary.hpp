// The words of headings, in English, German, French, Spanish and Portuguese. A heading with any
// other word is asked about, so a word belongs here only if it has no second meaning on a sheet.
#pragma once

#include <array>
#include <string_view>

#include "model/sheet/heading.hpp"

namespace fvrptw::sheet {

struct Meaning {
  Topics topics;
  /// In small letters and without accents. `_` joins the words of a phrase.
  std::string_view words;
  std::string_view measure{};  ///< Columns that are added or compared must agree in it.
};

// clang-format off
inline constexpr auto kVocabulary = std::to_array<Meaning>({
  {0, "of the in is at a string decimal 1 #_1 84 de del du des la le el do da der"},
  {topic::gross, "total gross gesamt brutto brut bruto"},
  {topic::id, "id ids code key index # no nr num number n° nº nummer numero codigo cod identifiant"},
  {topic::name, "name label title nom nombre nombre_de_cliente nombre_de_la nome naam bezeichnung razon_social razao_social raison_sociale"},
  {topic::place, "customer cust client shop store site stop location node recipient consignee company business account outlet destination supplier place visit kunde kunden filiale firma empfanger standort magasin destinataire societe lieu cliente destino destinatario tienda parada empresa loja klant"},
  {topic::order, "order job shipment consignment task auftrag auftrags bestellung bestell sendung commande pedido orden encomenda"},
  {topic::type, "type kind role direction typ art tipo"},
  {topic::x, "x easting"},
  {topic::y, "y northing"},
  {topic::latitude, "lat latitude breitengrad latitud"},
  {topic::longitude, "lon lng long longitude langengrad laengengrad longitud"},
  {topic::position, "coord coords cord coordinate coordinates pos position gps geo koordinaten coordonnees coordenadas"},
  {topic::delivery, "delivery deliveries deliver delivered to_deliver drop dropoff drop_off liefer lieferung anlieferung livraison entrega"},
  {topic::pickup, "pickup pickups pick_up to_pick_up collection collect to_collect abholung collecte enlevement recogida coleta recolha"},
  {topic::from, "from after von ab apres desde"},
  {topic::to, "to by until till before bis avant hasta ate"},
  {topic::cost, "cost costs price rate kosten preis cout prix coste costo precio custo preco"},
  {topic::cost, "€ eur euro euros", "EUR"},
  {topic::cost, "$ usd", "USD"},
  {topic::cost, "£ gbp", "GBP"},
  {topic::cost, "chf", "CHF"},
  {topic::cost, "r_$ brl", "BRL"},
  {topic::cost | topic::cents, "cent cents ct pence centimes centimos centavos"},
  {topic::per, "per variable pro je par por"},
  {topic::address, "address addr street city town zip zipcode postcode postal country county state province region house_number adresse anschrift strasse hausnummer ort stadt plz postleitzahl land rue ville pays direccion domicilio calle ciudad municipio provincia pais cp endereco morada rua cidade bairro cep uf"},
  {topic::detail, "phone telephone tel mobile email mail e_mail contact note notes comment comments remark remarks instruction instructions description reference ref url website colour color created updated invoice barcode tracking sku product make model telefon kontakt ansprechpartner bemerkung bemerkungen notiz hinweis kommentar referenz modell commentaire commentaires remarque remarques courriel modele telefono correo contacto nota notas comentarios observaciones referencia modelo telefone contato observacao observacoes obs"},
  {topic::aside, "2 3 line full first last special internal external additional person po"},
  {topic::start, "ready earliest early not_before open opens opening start starts begin begins offnet offnung offnungs fruhestens beginn anfang ouverture debut au_plus_tot inicio inicial apertura abertura"},
  {topic::end, "due latest late not_after close closes closing end ends finish deadline schliesst spatestens ende fermeture fin au_plus_tard final cierre fim fechamento"},
  {topic::end | topic::window, "window_stop tw_stop slot_stop"},
  {topic::window, "window windows tw slot timeslot fenster zeitfenster offnungszeiten creneau plage fenetre horaire horaires ventana franja horario horaria janela"},
  {topic::time, "time times arrival arrive zeit uhrzeit ankunft heure temps hora tiempo tempo"},
  {topic::date, "date day datum jour fecha dia"},
  {topic::service, "service unload unloading loading handling dwell time_at_stop time_on_site time_per_stop entladezeit standzeit dechargement servicio descarga servico atendimento"},
  {topic::duration, "duration dur dauer duree duracion duracao"},
  {topic::count, "demand demands quantity qty count amount unit units available menge anzahl bedarf quantite qte demande nombre_de nb cantidad demanda unidades quantidade qtd qtde"},
  {topic::items, "item items piece pieces pcs stuck piezas pecas", "pieces"},
  {topic::items, "pallet pallets palette paletten palettes palet palets pales palete paletes", "pallets"},
  {topic::items, "box boxes carton cartons cases kartons cajas caixas cx", "boxes"},
  {topic::items, "parcel parcels package packages colli pakete colis bultos paquetes pacotes", "parcels"},
  {topic::items, "crate crates caisses", "crates"},
  {topic::load, "load loads ladung carga"},
  {topic::heavy, "heavy schwer schwere lourd lourds lourdes pesado pesados"},
  {topic::fragile, "fragile fragiles zerbrechlich zerbrechliche fragil frageis"},
  {topic::weight, "weight weights wt mass gewicht poids peso"},
  {topic::weight | topic::limit, "payload nutzlast zuladung charge_utile carga_util"},
  {topic::size, "size"},
  {topic::height, "height hohe hauteur altura"},
  {topic::heights, "heights"},
  {topic::stack, "stack stacks stapel"},
  {topic::capacity, "capacity cap capac kapazitat capacite capacidad capacidade"},
  {topic::vehicle, "vehicle truck van lorry fahrzeug lkw vehicule camion vehiculo veiculo caminhao"},
  {topic::vehicle | topic::id, "plate license_plate licence_plate registration kennzeichen immatriculation matricula placa"},
  {topic::vehicles, "vehicles trucks vans lorries fleet fahrzeuge vehicules vehiculos veiculos"},
  {topic::depot, "depot depots warehouse hub base yard hq dc distribution_center distribution_centre assigned_depot home_depot lager entrepot almacen deposito armazem"},
  {topic::shift, "shift working schicht turno jornada"},
  {topic::skills, "skill skills requires needs requirements equipment fahigkeiten competences habilidades"},
  {topic::required, "required needed"},
  {topic::distance, "distance dist range strecke distancia"},
  {topic::limit, "max maximum limit maximal maximale maxima maximo"},
  {topic::fixed, "fixed startup start_up fix fixe fijo fixo"},
  {topic::prize, "prize penalty reward"},
  {topic::driver, "driver fahrer chauffeur conductor motorista carrier transportador transportadora"},
});
// clang-format on

}  // namespace fvrptw::sheet
